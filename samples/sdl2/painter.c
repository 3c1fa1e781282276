#include "painter.h"

#include "common/pages.h"

static SDL_Texture *load_page(SDL_Renderer *renderer, const limber_page *page,
                              const char *rig_path) {
    limber_image image;
    if (!load_premultiplied(rig_path, page, &image)) {
        return NULL;
    }
    SDL_Texture *texture = SDL_CreateTexture(renderer, SDL_PIXELFORMAT_RGBA32,
                                             SDL_TEXTUREACCESS_STATIC, image.width, image.height);
    if (texture) {
        SDL_UpdateTexture(texture, NULL, image.pixels, image.width * 4);
        SDL_SetTextureScaleMode(texture,
                                page->nearest ? SDL_ScaleModeNearest : SDL_ScaleModeLinear);
    }
    limber_image_free(&image);
    return texture;
}

bool painter_open(painter *self, SDL_Renderer *renderer, const limber_rig *rig,
                  const char *rig_path) {
    const int count = limber_rig_count(rig, LIMBER_PAGES);
    *self = (painter){.renderer = renderer, .pages = SDL_calloc(count, sizeof(SDL_Texture *))};
    if (!self->pages) {
        SDL_OutOfMemory();
        return false;
    }
    for (; self->page_count < count; self->page_count++) {
        SDL_Texture *texture =
            load_page(renderer, limber_rig_page(rig, self->page_count), rig_path);
        if (!texture) {
            return false;
        }
        self->pages[self->page_count] = texture;
    }
    return true;
}

void painter_close(painter *self) {
    for (int i = 0; i < self->page_count; i++) {
        SDL_DestroyTexture(self->pages[i]);
    }
    SDL_free(self->pages);
}

static SDL_BlendMode blend_mode(limber_blend blend) {
    static const struct {
        SDL_BlendFactor source, destination;
    } factors[] = {
        [LIMBER_BLEND_NORMAL] = {SDL_BLENDFACTOR_ONE, SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA},
        [LIMBER_BLEND_ADDITIVE] = {SDL_BLENDFACTOR_ONE, SDL_BLENDFACTOR_ONE},
        [LIMBER_BLEND_MULTIPLY] = {SDL_BLENDFACTOR_DST_COLOR, SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA},
        [LIMBER_BLEND_SCREEN] = {SDL_BLENDFACTOR_ONE, SDL_BLENDFACTOR_ONE_MINUS_SRC_COLOR},
    };
    return SDL_ComposeCustomBlendMode(factors[blend].source, factors[blend].destination,
                                      SDL_BLENDOPERATION_ADD, SDL_BLENDFACTOR_ONE,
                                      SDL_BLENDFACTOR_ONE_MINUS_SRC_ALPHA, SDL_BLENDOPERATION_ADD);
}

static bool draw_batch(const painter *self, limber_draw_data data, limber_batch batch) {
    SDL_Texture *texture = batch.page == LIMBER_NONE ? NULL : self->pages[batch.page];
    const SDL_BlendMode mode = blend_mode(batch.blend);
    if ((texture ? SDL_SetTextureBlendMode(texture, mode)
                 : SDL_SetRenderDrawBlendMode(self->renderer, mode)) != 0) {
        return false;
    }
    const limber_vertex *first = data.vertices;
    const int stride = sizeof *first;
    return SDL_RenderGeometryRaw(self->renderer, texture, &first->x, stride,
                                 (const SDL_Color *)first->color, stride, &first->u, stride,
                                 data.vertex_count, data.indices + batch.first_index,
                                 batch.index_count, sizeof *data.indices) == 0;
}

bool painter_draw(const painter *self, const limber_draw_list *list) {
    const limber_draw_data data = limber_draw_list_data(list);
    bool drawn = true;
    for (int i = 0; drawn && i < data.batch_count; i++) {
        drawn = draw_batch(self, data, data.batches[i]);
    }
    return drawn;
}

/* Draws Limber's draw lists with SDL_RenderGeometry. */
#ifndef PAINTER_H
#define PAINTER_H

#include <SDL.h>
#include <limber/limber.h>

/* The textures of one rig. */
typedef struct painter {
    SDL_Renderer *renderer;
    SDL_Texture **pages;
    int page_count;
} painter;

/* On failure SDL_GetError says why. Call painter_close either way. */
bool painter_open(painter *self, SDL_Renderer *renderer, const limber_rig *rig,
                  const char *rig_path);
void painter_close(painter *self);

/* The list must have been created with `premultiply`. */
bool painter_draw(const painter *self, const limber_draw_list *list);

#endif

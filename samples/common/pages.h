/* Premultiplied pages, which a GPU filters without drawing a dark fringe round each shape. */
#ifndef PAGES_H
#define PAGES_H

#include <SDL.h>
#include <limber/formats.h>

/* On failure SDL_GetError says why. */
static inline bool load_premultiplied(const char *rig_path, const limber_page *page,
                                      limber_image *image) {
    limber_error error;
    if (limber_load_page(rig_path, page, NULL, image, &error) != LIMBER_OK) {
        SDL_SetError("%s: %s", error.file, error.message);
        return false;
    }
    const size_t size = (size_t)image->width * image->height * 4;
    for (size_t i = 0; i < size && !page->premultiplied; i += 4) {
        uint8_t *pixel = &image->pixels[i];
        for (int channel = 0; channel < 3; channel++) {
            pixel[channel] = (uint8_t)((pixel[channel] * pixel[3] + 127) / 255);
        }
    }
    return true;
}

#endif

/* Plays a rig under LBS and DLB, side by side. Usage: sample_gpu [RIG [ANIMATION [FRAMES]]] */
#include "skinner.h"
#include "window.h"

#include <limber/formats.h>

enum { HEIGHT = 540, WIDTH = 2 * HEIGHT };

/* Fits the instance, as it stands, into the left half of the window. */
static limber_affine fit(const limber_instance *instance) {
    limber_vec2 min = {-1, -1}, max = {1, 1};
    limber_get_bounds(instance, &min, &max);
    const float scale = 1.5f / fmaxf(max.x - min.x, max.y - min.y);
    const limber_affine to_clip = {.a = scale / 2, .d = scale, .x = -0.5f};
    const limber_affine centre = {1, 0, 0, 1, -(min.x + max.x) / 2, -(min.y + max.y) / 2};
    return limber_affine_mul(to_clip, centre);
}

/* Runs until the window is closed, or for `frames` frames if that is above 0. */
static bool play(SDL_Window *window, skinner *gpu, limber_instance *instance, int frames) {
    const limber_affine left = fit(instance);
    limber_affine right = left;
    right.x += 1;
    Uint32 before = SDL_GetTicks();
    bool drawn = true;
    SDL_GL_SetSwapInterval(1);
    do {
        const Uint32 now = SDL_GetTicks();
        limber_update(instance, (now - before) / 1000.0);
        before = now;

        glClearColor(0.19f, 0.22f, 0.28f, 1);
        glClear(GL_COLOR_BUFFER_BIT);
        limber_set_dlb(instance, 0);
        drawn = skinner_draw(gpu, instance, left);
        limber_set_dlb(instance, 1);
        drawn = drawn && skinner_draw(gpu, instance, right);
        SDL_GL_SwapWindow(window);
        SDL_PumpEvents();
        SDL_FlushEvents(SDL_QUIT + 1, SDL_LASTEVENT);
    } while (drawn && !SDL_HasEvent(SDL_QUIT) && (frames <= 0 || --frames > 0));
    return drawn;
}

int main(int argc, char **argv) {
    const char *rig_path = argc > 1 ? argv[1] : DEFAULT_RIG;
    const char *name = argc > 2 ? argv[2] : "walk";
    const int frames = argc > 3 ? SDL_atoi(argv[3]) : 0;

    limber_error error;
    limber_rig *rig = limber_load(rig_path, NULL, &error);
    limber_instance *instance = rig ? limber_instance_create(rig, NULL, &error) : NULL;
    const int32_t animation = rig ? limber_rig_find(rig, LIMBER_ANIMATIONS, name) : LIMBER_NONE;
    skinner gpu = {0};
    bool ok = false;
    if (!instance) {
        SDL_SetError("%s: %s", rig_path, error.message);
    } else if (animation == LIMBER_NONE) {
        SDL_SetError("%s has no animation '%s'", rig_path, name);
    } else {
        limber_play(instance, 0, animation, &(limber_play_options){.loop = true});
        SDL_Window *window = open_window("Skinned on the GPU: LBS | DLB", WIDTH, HEIGHT);
        ok = window && skinner_open(&gpu, rig, rig_path) && play(window, &gpu, instance, frames);
    }
    if (!ok) {
        SDL_Log("%s", SDL_GetError());
    }
    skinner_close(&gpu);
    limber_instance_destroy(instance);
    limber_rig_destroy(rig);
    SDL_Quit();
    return ok ? 0 : 1;
}

/* The window and the loop. Usage: sample_sdl2 [RIG [FRAMES]] */
#include "game.h"

static void show_title(SDL_Window *window, const game *self) {
    char title[128];
    SDL_snprintf(title, sizeof title, "Limber (%s)    arrows: walk    space: wave    %s",
                 self->use_lbs ? "LBS" : "DLB", "M: LBS or DLB    C: crowd");
    SDL_SetWindowTitle(window, title);
}

/* Runs until the window is closed, or for `frames` frames if that is above 0. */
static bool play(SDL_Window *window, game *self, int frames) {
    Uint64 before = SDL_GetPerformanceCounter();
    for (int frame = 0; frames <= 0 || frame<frames; frame += frames> 0) {
        for (SDL_Event event; SDL_PollEvent(&event);) {
            if (event.type == SDL_QUIT) {
                return true;
            }
            game_handle(self, &event);
        }
        const Uint64 now = SDL_GetPerformanceCounter();
        game_update(self, (float)(now - before) / (float)SDL_GetPerformanceFrequency());
        before = now;
        if (!game_draw(self)) {
            return false;
        }
        SDL_RenderPresent(self->painter.renderer);
        show_title(window, self);
    }
    return true;
}

int main(int argc, char **argv) {
    const char *rig_path = argc > 1 ? argv[1] : DEFAULT_RIG;
    const int frames = argc > 2 ? SDL_atoi(argv[2]) : 0;
    SDL_Window *window = NULL;
    SDL_Renderer *renderer = NULL;
    game self = {0};

    SDL_SetHint(SDL_HINT_RENDER_VSYNC, "1");
    const bool ok = SDL_Init(SDL_INIT_VIDEO) == 0 &&
                    SDL_CreateWindowAndRenderer(GAME_WIDTH, GAME_HEIGHT, SDL_WINDOW_RESIZABLE,
                                                &window, &renderer) == 0 &&
                    SDL_RenderSetLogicalSize(renderer, GAME_WIDTH, GAME_HEIGHT) == 0 &&
                    game_open(&self, renderer, rig_path) && play(window, &self, frames);
    if (!ok) {
        SDL_Log("%s", SDL_GetError());
    }
    game_close(&self);
    SDL_Quit();
    return ok ? 0 : 1;
}

/* A character who walks, waves and watches the mouse, in front of an optional crowd. */
#ifndef GAME_H
#define GAME_H

#include "painter.h"

enum { GAME_WIDTH = 960, GAME_HEIGHT = 540, GAME_GROUND = 490 }; /* pixels, y down */
enum { CROWD_COLUMNS = 20, CROWD_SIZE = CROWD_COLUMNS * 10 };

typedef struct game {
    limber_rig *rig;
    limber_instance *hero, *crowd[CROWD_SIZE];
    limber_draw_list *list;
    painter painter;
    int32_t idle, walk, wave, look; /* three animations, and the bone that the head turns to */
    float scale;                    /* pixels per unit of the rig */

    float x, facing; /* the hero's place in pixels, and 1 for right or -1 for left */
    limber_vec2 mouse;
    bool left_held, right_held, mouse_seen, use_lbs, show_crowd;
} game;

/* On failure SDL_GetError says why. Call game_close either way. */
bool game_open(game *self, SDL_Renderer *renderer, const char *rig_path);
void game_close(game *self);

void game_handle(game *self, const SDL_Event *event);
void game_update(game *self, float dt);
bool game_draw(const game *self);

#endif

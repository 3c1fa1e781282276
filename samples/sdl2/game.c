#include "game.h"

#include <limber/formats.h>

static const float hero_height = 400;  /* pixels */
static const float walk_speed = 160;   /* units of the rig per second: the pace of its feet */
static const float nearest_look = 300; /* pixels ahead; nearer would bend the neck too far */
static const float fade = 0.25f;       /* seconds */

/* Limber's y is up and SDL's is down, so the placement mirrors it. */
static limber_affine stand_at(float x, float y, float scale, float facing) {
    return (limber_affine){.a = scale * facing, .d = -scale, .x = x, .y = y};
}

/* The rig is shared: each member adds only its own clocks and pose. */
static bool gather_crowd(game *self, limber_error *error) {
    const float spacing = (float)GAME_WIDTH / CROWD_COLUMNS;
    const int32_t animations[] = {self->walk, self->idle, self->wave};
    for (int i = 0; i < CROWD_SIZE; i++) {
        limber_instance *member = self->crowd[i] = limber_instance_create(self->rig, NULL, error);
        if (!member) {
            return false;
        }
        const int row = i / CROWD_COLUMNS, column = i % CROWD_COLUMNS;
        const float x = spacing * ((float)column + (row % 2 ? 0.75f : 0.25f));
        const float y = 55 + 53 * (float)row;
        limber_set_placement(member, stand_at(x, y, self->scale / 8, row % 2 ? -1 : 1));
        limber_set_tint(member, (limber_color){0.6f, 0.6f, 0.7f, 1});
        limber_play(member, 0, animations[(i + row) % 3], &(limber_play_options){.loop = true});
        limber_seek(member, 0, i * 0.137); /* out of step with the others */
    }
    return true;
}

bool game_open(game *self, SDL_Renderer *renderer, const char *rig_path) {
    limber_error error;
    *self = (game){.x = GAME_WIDTH / 2.0f, .facing = 1};
    self->rig = limber_load(rig_path, NULL, &error);
    self->hero = self->rig ? limber_instance_create(self->rig, NULL, &error) : NULL;
    if (!self->hero) {
        SDL_SetError("%s: %s", rig_path, error.message);
        return false;
    }
    self->idle = limber_rig_find(self->rig, LIMBER_ANIMATIONS, "idle");
    self->walk = limber_rig_find(self->rig, LIMBER_ANIMATIONS, "walk");
    self->wave = limber_rig_find(self->rig, LIMBER_ANIMATIONS, "wave");
    self->look = limber_rig_find(self->rig, LIMBER_BONES, "look");
    limber_vec2 min, max;
    if (self->idle == LIMBER_NONE || self->walk == LIMBER_NONE ||
        !limber_get_bounds(self->hero, &min, &max)) {
        SDL_SetError("%s: the rig must show something, and have animations idle and walk",
                     rig_path);
        return false;
    }
    self->scale = hero_height / (max.y - min.y);
    limber_play(self->hero, 0, self->idle, &(limber_play_options){.loop = true});

    self->list = limber_draw_list_create(&(limber_draw_list_options){.premultiply = true});
    if (!self->list || !gather_crowd(self, &error)) {
        SDL_OutOfMemory();
        return false;
    }
    return painter_open(&self->painter, renderer, self->rig, rig_path);
}

void game_close(game *self) {
    painter_close(&self->painter);
    limber_draw_list_destroy(self->list);
    for (int i = 0; i < CROWD_SIZE; i++) {
        limber_instance_destroy(self->crowd[i]);
    }
    limber_instance_destroy(self->hero);
    limber_rig_destroy(self->rig);
}

/* On a track above the walk: it fades in, plays once, and fades out again. */
static void wave(game *self) {
    limber_play(self->hero, 1, self->wave, &(limber_play_options){.fade = fade});
    limber_queue(self->hero, 1, LIMBER_NONE, &(limber_play_options){.fade = fade});
}

void game_handle(game *self, const SDL_Event *event) {
    if (event->type == SDL_MOUSEMOTION) {
        self->mouse = limber_vec2_make((float)event->motion.x, (float)event->motion.y);
        self->mouse_seen = true;
    }
    if ((event->type != SDL_KEYDOWN && event->type != SDL_KEYUP) || event->key.repeat) {
        return;
    }
    const SDL_Keycode key = event->key.keysym.sym;
    const bool down = event->type == SDL_KEYDOWN;
    if (key == SDLK_LEFT) {
        self->left_held = down;
    } else if (key == SDLK_RIGHT) {
        self->right_held = down;
    } else if (down && key == SDLK_SPACE) {
        wave(self);
    } else if (down && key == SDLK_m) {
        self->use_lbs = !self->use_lbs;
    } else if (down && key == SDLK_c) {
        self->show_crowd = !self->show_crowd;
    }
}

void game_update(game *self, float dt) {
    const float dlb = self->use_lbs ? 0 : 1;
    const bool walking = self->left_held != self->right_held;
    if (walking) {
        self->facing = self->right_held ? 1 : -1;
        self->x = SDL_clamp(self->x + self->facing * self->scale * walk_speed * dt, 0, GAME_WIDTH);
    }
    const int32_t wanted = walking ? self->walk : self->idle;
    if (limber_get_track(self->hero, 0).animation != wanted) {
        limber_play(self->hero, 0, wanted, &(limber_play_options){.loop = true, .fade = fade});
    }
    limber_set_placement(self->hero, stand_at(self->x, GAME_GROUND, self->scale, self->facing));
    limber_set_dlb(self->hero, dlb);

    limber_animate(self->hero, dt);
    if (self->mouse_seen) {
        const float ahead = fmaxf((self->mouse.x - self->x) * self->facing, nearest_look);
        const limber_vec2 target = {self->x + ahead * self->facing, self->mouse.y};
        limber_move_bone(self->hero, self->look, target);
    }
    limber_pose(self->hero);

    for (int i = 0; self->show_crowd && i < CROWD_SIZE; i++) {
        limber_set_dlb(self->crowd[i], dlb);
        limber_update(self->crowd[i], dt);
    }
}

bool game_draw(const game *self) {
    bool listed = true;
    limber_draw_list_clear(self->list);
    for (int i = 0; self->show_crowd && listed && i < CROWD_SIZE; i++) {
        listed = limber_draw_list_add(self->list, self->crowd[i]) == LIMBER_OK;
    }
    if (!listed || limber_draw_list_add(self->list, self->hero) != LIMBER_OK) {
        SDL_OutOfMemory();
        return false;
    }
    SDL_SetRenderDrawColor(self->painter.renderer, 0x30, 0x38, 0x48, 0xff);
    SDL_RenderClear(self->painter.renderer);
    return painter_draw(&self->painter, self->list);
}

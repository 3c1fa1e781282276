/* Plays the SDL2 sample with made-up input, and reads its window back. */
#include "picture.h"
#include "sdl2/game.h"

#include <stdlib.h>

static SDL_Renderer *renderer;
static game played;

static int open_window(void **state) {
    SDL_Window *window;
    return SDL_Init(SDL_INIT_VIDEO) ||
           SDL_CreateWindowAndRenderer(GAME_WIDTH, GAME_HEIGHT, 0, &window, &renderer);
}

static int start_game(void **state) {
    return game_open(&played, renderer, CHARACTER) ? 0 : -1;
}

static int end_game(void **state) {
    game_close(&played);
    return 0;
}

static void send_key(Uint32 type, SDL_Keycode key) {
    game_handle(&played, &(SDL_Event){.key = {.type = type, .keysym.sym = key}});
}

static void move_mouse(int x, int y) {
    game_handle(&played, &(SDL_Event){.motion = {.type = SDL_MOUSEMOTION, .x = x, .y = y}});
}

static void play_frames(int count) {
    for (int frame = 0; frame < count; frame++) {
        game_update(&played, 1 / 60.0f);
    }
}

static limber_image read_window(const char *name) {
    const limber_image picture = picture_create(GAME_WIDTH, GAME_HEIGHT);
    assert_int_equal(SDL_RenderReadPixels(renderer, NULL, SDL_PIXELFORMAT_RGBA32, picture.pixels,
                                          GAME_WIDTH * 4),
                     0);
    picture_save(name, &picture);
    return picture;
}

static limber_image screenshot(const char *name) {
    assert_true(game_draw(&played));
    return read_window(name);
}

static scene hero_scene(const char *animation, float time) {
    const limber_affine placement = {played.scale, 0, 0, -played.scale, played.x, GAME_GROUND};
    return (scene){CHARACTER, animation, time, played.use_lbs, placement};
}

static void the_program_runs(void **state) {
    run_command("'%s' '%s' 3", SAMPLE_PROGRAM, CHARACTER);
}

static void the_hero_starts_idle(void **state) {
    play_frames(30);
    const limber_image picture = screenshot("sdl2-idle");
    assert_matches_render(&picture, hero_scene("idle", 0.5f));
    free(picture.pixels);
}

static void an_arrow_walks_and_m_switches_the_method(void **state) {
    send_key(SDL_KEYDOWN, SDLK_RIGHT);
    play_frames(45);
    assert_true(played.x > GAME_WIDTH / 2.0f + 90);
    for (int presses = 0; presses < 2; presses++) {
        const limber_image picture = screenshot(presses ? "sdl2-walk-lbs" : "sdl2-walk-dlb");
        assert_int_equal(played.use_lbs, presses);
        assert_matches_method(&picture, hero_scene("walk", 0.75f));
        free(picture.pixels);
        send_key(SDL_KEYDOWN, SDLK_m);
        game_update(&played, 0);
    }
}

static void starting_to_walk_crossfades(void **state) {
    play_frames(1);
    const limber_image before = screenshot("sdl2-before-fade");
    send_key(SDL_KEYDOWN, SDLK_RIGHT);
    game_update(&played, 1e-4f);
    const limber_image after = screenshot("sdl2-fade");
    assert_int_equal(limber_get_track(played.hero, 0).animation, played.walk);
    assert_in_range(picture_count_changed(&before, &after), 0, 20);
    free(before.pixels);
    free(after.pixels);
}

static void space_waves_once(void **state) {
    send_key(SDL_KEYDOWN, SDLK_SPACE);
    play_frames(40);
    assert_int_equal(limber_get_track(played.hero, 1).animation, played.wave);
    free(screenshot("sdl2-wave").pixels);
    play_frames(600);
    const limber_image picture = screenshot("sdl2-after-wave");
    assert_matches_render(&picture, hero_scene("idle", limber_get_track(played.hero, 0).time));
    free(picture.pixels);
}

static void the_head_follows_the_mouse_whichever_way_it_faces(void **state) {
    const int32_t head = limber_rig_find(played.rig, LIMBER_BONES, "head");
    for (int facing = 1; facing >= -1; facing -= 2) {
        limber_vec2 axes[2];
        for (int low = 0; low < 2; low++) {
            move_mouse(GAME_WIDTH / 2 + 400 * facing, low ? 400 : 0);
            game_update(&played, 0);
            const limber_affine world = limber_get_world(played.hero, head);
            axes[low] = limber_vec2_make(world.a, world.c);
        }
        /* With y down, looking down turns clockwise on the screen when facing right. */
        const float sine =
            (axes[0].x * axes[1].y - axes[0].y * axes[1].x) / (played.scale * played.scale);
        assert_true(sine * (float)facing > 0.3f);
        send_key(SDL_KEYDOWN, SDLK_LEFT);
    }
    free(screenshot("sdl2-look").pixels);
}

static void c_fills_the_window_with_a_crowd_in_one_batch(void **state) {
    play_frames(1);
    const limber_image alone = screenshot("sdl2-alone");
    const limber_draw_data hero = limber_draw_list_data(played.list);
    send_key(SDL_KEYDOWN, SDLK_c);
    play_frames(1);
    const limber_image crowded = screenshot("sdl2-crowd");
    const limber_draw_data all = limber_draw_list_data(played.list);
    assert_int_equal(all.index_count, (CROWD_SIZE + 1) * hero.index_count);
    assert_int_equal(all.batch_count, 1);
    assert_true(picture_count_changed(&alone, &crowded) > 100 * CROWD_SIZE);
    free(alone.pixels);
    free(crowded.pixels);
}

static void the_painter_draws_every_blend_mode(void **state) {
    const scene what = {.rig = BLENDS, .placement = {1, 0, 0, -1, 100, 500}};
    limber_rig *rig = limber_load(what.rig, NULL, NULL);
    limber_instance *instance = limber_instance_create(rig, NULL, NULL);
    limber_draw_list *list = limber_draw_list_create(&(limber_draw_list_options){.premultiply = 1});
    assert_non_null(instance);
    limber_set_placement(instance, what.placement);
    assert_int_equal(limber_draw_list_add(list, instance), LIMBER_OK);

    painter brush;
    assert_true(painter_open(&brush, renderer, rig, what.rig));
    SDL_SetRenderDrawColor(renderer, BACKGROUND_R, BACKGROUND_G, BACKGROUND_B, 255);
    SDL_RenderClear(renderer);
    assert_true(painter_draw(&brush, list));
    const limber_image picture = read_window("sdl2-blends");
    assert_matches_render(&picture, what);

    free(picture.pixels);
    painter_close(&brush);
    limber_draw_list_destroy(list);
    limber_instance_destroy(instance);
    limber_rig_destroy(rig);
}

#define GAME_TEST(test) cmocka_unit_test_setup_teardown(test, start_game, end_game)

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_program_runs),
        GAME_TEST(the_hero_starts_idle),
        GAME_TEST(an_arrow_walks_and_m_switches_the_method),
        GAME_TEST(starting_to_walk_crossfades),
        GAME_TEST(space_waves_once),
        GAME_TEST(the_head_follows_the_mouse_whichever_way_it_faces),
        GAME_TEST(c_fills_the_window_with_a_crowd_in_one_batch),
        cmocka_unit_test(the_painter_draws_every_blend_mode),
    };
    return cmocka_run_group_tests(tests, open_window, NULL);
}

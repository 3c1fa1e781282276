/* Instances of one rig, each on a thread of its own. ThreadSanitizer runs this too. */
#include "fixture.h"

#include <pthread.h>

enum { THREADS = 4, FRAMES = 200 };

typedef struct job {
    const limber_rig *rig;
    int32_t number;
    double sum; /* of all that it drew and heard; 0 on failure */
} job;

static void *play(void *user) {
    job *work = user;
    limber_instance *instance = limber_instance_create(work->rig, NULL, NULL);
    limber_draw_list *list = limber_draw_list_create(NULL);
    for (int32_t frame = 0; instance && list && frame < FRAMES; frame++) {
        if (frame % 50 == work->number) {
            limber_set_skins(instance, (const int32_t[]){0}, frame / 50 % 2);
            limber_play(instance, 0, frame / 50 % 2, OPTIONS(.loop = true, .fade = 0.3f));
        }
        limber_update(instance, 1 / 60.0);
        limber_draw_list_clear(list);
        limber_draw_list_add(list, instance);
        const limber_draw_data data = limber_draw_list_data(list);
        for (int32_t i = 0; i < data.vertex_count; i++) {
            work->sum += data.vertices[i].x + data.vertices[i].y;
        }
        work->sum += limber_poll_event(instance, &(limber_event){0});
    }
    limber_draw_list_destroy(list);
    limber_instance_destroy(instance);
    return NULL;
}

static void instances_update_in_parallel_as_they_do_alone(void **state) {
    draft_everything();
    draft.options.allocator = (limber_allocator){0}; /* the fixture's counts without a lock */
    const limber_rig *rig = build_rig();
    pthread_t threads[THREADS];
    job jobs[THREADS];
    for (int32_t i = 0; i < THREADS; i++) {
        jobs[i] = (job){rig, i, 0};
        assert_int_equal(pthread_create(&threads[i], NULL, play, &jobs[i]), 0);
    }
    for (int32_t i = 0; i < THREADS; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
    }
    for (int32_t i = 0; i < THREADS; i++) {
        job alone = {rig, i, 0};
        play(&alone);
        assert_true(alone.sum != 0);
        assert_near(jobs[i].sum, alone.sum, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {rig_test(instances_update_in_parallel_as_they_do_alone)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}

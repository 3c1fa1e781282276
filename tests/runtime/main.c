/* The tests of the runtime. An argument chooses some by name, as in: test_runtime "*crossfade*" */
#include "exact.h"
#include "suites.h"

int main(int argc, char **argv) {
    int (*const suites[])(void) = {
        run_dcn_tests,         run_keys_tests,    run_hierarchy_tests,  run_ik_tests,
        run_constraints_tests, run_physics_tests, run_skinning_tests,   run_kernels_tests,
        run_slots_tests,       run_tracks_tests,  run_blending_tests,   run_events_tests,
        run_queries_tests,     run_drawing_tests, run_validation_tests, run_robustness_tests,
    };
    if (argc > 1) {
        cmocka_set_test_filter(argv[1]);
    }
    int failures = 0;
    for (int32_t i = 0; i < COUNT(suites); i++) {
        failures += suites[i]();
    }
    return failures > 0;
}

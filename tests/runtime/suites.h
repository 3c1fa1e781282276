/* Each test_*.c runs its tests, and returns how many failed. */
#ifndef TESTS_RUNTIME_SUITES_H
#define TESTS_RUNTIME_SUITES_H

int run_dcn_tests(void);
int run_keys_tests(void);
int run_hierarchy_tests(void);
int run_ik_tests(void);
int run_constraints_tests(void);
int run_physics_tests(void);
int run_skinning_tests(void);
int run_kernels_tests(void);
int run_slots_tests(void);
int run_tracks_tests(void);
int run_blending_tests(void);
int run_events_tests(void);
int run_queries_tests(void);
int run_drawing_tests(void);
int run_validation_tests(void);
int run_robustness_tests(void);

#endif

# These use the public API alone, and need no files: they also run cross-compiled.
add_library(limber_test_rigs STATIC everything.c exact.c fixture.c)
target_link_libraries(limber_test_rigs PUBLIC limber_runtime limber::cmocka)

limber_add_test(runtime LIBRARIES limber_test_rigs SOURCES main.c
  test_blending.c test_constraints.c test_dcn.c test_drawing.c test_events.c test_hierarchy.c
  test_ik.c test_kernels.c test_keys.c test_physics.c test_queries.c test_robustness.c
  test_skinning.c test_slots.c test_tracks.c test_validation.c)

find_package(Threads REQUIRED)
limber_add_test(runtime_threads SOURCES test_threads.c LIBRARIES limber_test_rigs Threads::Threads)

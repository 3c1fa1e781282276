add_library(limber_metrics STATIC distortion.c joints.c jumps.c mesh.c pose.c thickness.c)
limber_configure_target(limber_metrics)
target_include_directories(limber_metrics PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/..)
target_link_libraries(limber_metrics PUBLIC limber_runtime)

add_subdirectory(library)

add_library(limber_authoring_commands STATIC
  autorig.c
  bones_file.c
  choices.c
  deform.c
  point_file.c
  probe_file.c
  rebind.c
  reweight.c
  warp.c)
limber_configure_target(limber_authoring_commands)
# Probe and bones files are read with the rig readers' own JSON accessors.
target_include_directories(limber_authoring_commands PRIVATE ${PROJECT_SOURCE_DIR}/formats/src)
target_link_libraries(limber_authoring_commands
  PRIVATE limber_authoring limber_cli limber_convert limber::cjson)
target_link_libraries(limber PRIVATE limber_authoring_commands)

add_executable(limber_weights_benchmark weights_benchmark.c)
limber_configure_target(limber_weights_benchmark)
target_link_libraries(limber_weights_benchmark PRIVATE limber_authoring)

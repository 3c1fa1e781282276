find_package(Threads REQUIRED)

add_library(limber_cli STATIC
  cursor.c file_names.c help.c info.c json_writer.c options.c output.c parallel.c pose.c
  progress.c protect.c report.c rig_input.c suggest.c utf8.c values.c)
limber_configure_target(limber_cli)
target_include_directories(limber_cli PRIVATE ${PROJECT_SOURCE_DIR}/formats/src)
target_compile_definitions(limber_cli PUBLIC _XOPEN_SOURCE=700)
target_link_libraries(limber_cli PUBLIC limber_raster limber_formats Threads::Threads)
target_link_libraries(limber PRIVATE limber_cli)

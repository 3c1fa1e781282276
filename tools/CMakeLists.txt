# Each folder builds a static library, and links itself into the command.
add_executable(limber cli/main.c)
limber_configure_target(limber)

add_subdirectory(raster)
add_subdirectory(cli)
add_subdirectory(render)
add_subdirectory(metrics)
add_subdirectory(compare)
add_subdirectory(convert)
add_subdirectory(authoring)
add_subdirectory(bench)

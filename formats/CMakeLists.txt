add_library(limber_formats src/detect.c src/load.c)
limber_configure_target(limber_formats)
target_include_directories(limber_formats
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
target_link_libraries(limber_formats PUBLIC limber_runtime PRIVATE limber::cjson)
if(WIN32)
  target_compile_definitions(limber_formats PRIVATE _CRT_SECURE_NO_WARNINGS)
else()
  target_compile_definitions(limber_formats PRIVATE _XOPEN_SOURCE=700)
endif()

add_subdirectory(src/support)
add_subdirectory(src/image)
add_subdirectory(src/native)
add_subdirectory(src/spine)
add_subdirectory(src/dragonbones)

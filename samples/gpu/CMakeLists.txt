limber_import(gles HEADER GLES3/gl3.h LIBRARY GLESv2)
limber_require(gles LIMBER_BUILD_SAMPLES libgles-dev)

# The shaders are compiled into the program, as bytes.
foreach(file skin.vert paint.frag)
  string(MAKE_C_IDENTIFIER ${file} name)
  file(READ ${file} bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," ${name} ${bytes})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
endforeach()
configure_file(shaders.h.in shaders.h @ONLY)

add_sample(gpu skinner.c)
target_include_directories(sample_gpu_parts PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(sample_gpu_parts PUBLIC limber::gles)

# Each test runs on an X server of its own, drawn by Mesa's software renderer, and leaves its
# screenshots in this folder of the build.
find_program(LIMBER_XVFB_RUN xvfb-run REQUIRED)
add_custom_target(sample_tests)

add_library(sample_pictures STATIC picture.c)
target_compile_definitions(sample_pictures PRIVATE LIMBER_TOOL="$<TARGET_FILE:limber>")
target_link_libraries(sample_pictures PUBLIC limber::formats limber::cmocka PRIVATE limber::stb)
add_dependencies(sample_pictures limber)

function(add_sample_test name program)
  limber_add_test(sample_${name} SOURCES test_${name}.c LIBRARIES sample_pictures ${ARGN}
    LAUNCHER ${LIMBER_XVFB_RUN} --auto-servernum "--server-args=-screen 0 1280x720x24 -noreset")
  target_compile_definitions(test_sample_${name} PRIVATE SAMPLE_PROGRAM="${program}")
  # xvfb-run's search for a free display races with itself.
  set_tests_properties(sample_${name} PROPERTIES RESOURCE_LOCK display
    ENVIRONMENT "LIBGL_ALWAYS_SOFTWARE=1;SDL_VIDEODRIVER=x11")
  add_dependencies(sample_tests test_sample_${name} sample_${name})
endfunction()

add_sample_test(sdl2 $<TARGET_FILE:sample_sdl2> sample_sdl2_parts)
add_sample_test(gpu $<TARGET_FILE:sample_gpu> sample_gpu_parts)

if(TARGET sample_love)
  set(love_dir ${PROJECT_SOURCE_DIR}/samples/love)
  add_love_game(love_cases main.lua=love/main.lua
    conf.lua=${love_dir}/conf.lua limber.lua=${love_dir}/limber.lua
    sample/main.lua=${love_dir}/main.lua character=../../samples/rigs/character
    tests/samples/blends.json=blends.json samples/rigs/character=../../samples/rigs/character)
  add_sample_test(love ${PROJECT_BINARY_DIR}/love_cases.love)

  # This compiles only while the declarations in limber.lua agree with the headers.
  find_package(Python3 REQUIRED)
  add_custom_command(OUTPUT love_ffi.c DEPENDS check_ffi.py ${love_dir}/limber.lua
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/check_ffi.py
      ${love_dir}/limber.lua love_ffi.c)
  add_library(love_ffi OBJECT love_ffi.c)
  target_link_libraries(love_ffi PRIVATE limber::formats)
  add_dependencies(test_sample_love love_cases love_ffi)
endif()

# The engine samples. They see only what a game sees: limber::runtime and limber::formats.
find_package(SDL2 CONFIG REQUIRED)
set(character_dir ${CMAKE_CURRENT_SOURCE_DIR}/rigs/character)

# add_sample(NAME SOURCES...) builds the program sample_NAME. All but main.c goes into a library,
# so that the tests can drive it.
function(add_sample name)
  add_library(sample_${name}_parts STATIC ${ARGN})
  target_include_directories(sample_${name}_parts PUBLIC ${PROJECT_SOURCE_DIR}/samples)
  target_link_libraries(sample_${name}_parts PUBLIC limber::formats SDL2::SDL2)
  limber_configure_target(sample_${name}_parts)

  add_executable(sample_${name} main.c)
  target_compile_definitions(sample_${name} PRIVATE DEFAULT_RIG="${character_dir}/character.json")
  target_link_libraries(sample_${name} PRIVATE $<TARGET_NAME_IF_EXISTS:SDL2::SDL2main> sample_${name}_parts)
  limber_configure_target(sample_${name})
endfunction()

add_subdirectory(sdl2)
add_subdirectory(gpu)
if(BUILD_SHARED_LIBS)
  add_subdirectory(love)
else()
  message(STATUS "Limber: the LÖVE sample needs BUILD_SHARED_LIBS, so it is left out")
endif()

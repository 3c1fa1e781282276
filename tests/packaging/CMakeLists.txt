# A game's project, which takes Limber in each supported way. .ci/packaging.sh drives it.
cmake_minimum_required(VERSION 3.21)
project(game LANGUAGES C)

if(FROM_FOLDER)
  add_subdirectory(${FROM_FOLDER} limber)
elseif(FROM_GIT)
  include(FetchContent)
  FetchContent_Declare(limber GIT_REPOSITORY ${FROM_GIT} GIT_TAG ${REVISION})
  FetchContent_MakeAvailable(limber)
elseif(WITH_FORMATS)
  find_package(limber 0.1 REQUIRED COMPONENTS formats)
else()
  find_package(limber 0.1 REQUIRED)
endif()

if(CMAKE_BUILD_TYPE)
  message(FATAL_ERROR "Limber chose a build type for the game")
endif()

enable_testing()
add_executable(use_runtime use_runtime.c)
target_link_libraries(use_runtime PRIVATE limber::runtime)
add_test(NAME use_runtime COMMAND use_runtime)

if(WITH_FORMATS)
  add_executable(use_formats use_formats.c)
  target_link_libraries(use_formats PRIVATE limber::formats)
  add_test(NAME use_formats COMMAND use_formats ${RIG})

  # The same program as C++ links only if every header has C linkage.
  enable_language(CXX)
  add_executable(use_from_cpp use_from_cpp.cpp)
  target_link_libraries(use_from_cpp PRIVATE limber::formats)
  add_test(NAME use_from_cpp COMMAND use_from_cpp ${RIG})
endif()

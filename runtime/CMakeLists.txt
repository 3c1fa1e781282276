add_library(limber_runtime src/version.c)
add_library(limber::runtime ALIAS limber_runtime)
limber_configure_target(limber_runtime)
target_include_directories(limber_runtime
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
if(NOT WIN32)
  target_link_libraries(limber_runtime PUBLIC m)
endif()

# What ThreadSanitizer runs: the tests with "thread" in their name.
add_custom_target(thread_tests)

# limber_add_test(NAME SOURCES ... LIBRARIES ... [LAUNCHER ...]) builds test_NAME for ctest to run.
function(limber_add_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES;LAUNCHER" ${ARGN})
  add_executable(test_${name} ${ARG_SOURCES})
  set_target_properties(test_${name} PROPERTIES
    C_STANDARD 11 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
  target_compile_definitions(test_${name} PRIVATE LIMBER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  if(NOT MSVC) # cmocka gives every test a `state` parameter, and few use it
    target_compile_options(test_${name} PRIVATE
      -Wall -Wextra -Wno-unused-parameter $<$<BOOL:${LIMBER_WERROR}>:-Werror>)
  endif()
  target_link_libraries(test_${name} PRIVATE ${ARG_LIBRARIES} limber::cmocka)
  if(ARG_LAUNCHER)
    add_test(NAME ${name} COMMAND ${ARG_LAUNCHER} $<TARGET_FILE:test_${name}>)
  else()
    add_test(NAME ${name} COMMAND test_${name})
  endif()
  if(name MATCHES thread)
    add_dependencies(thread_tests test_${name})
  endif()
endfunction()

add_subdirectory(runtime)
if(LIMBER_BUILD_FORMATS)
  add_subdirectory(formats)
  add_subdirectory(fuzz)
endif()
if(LIMBER_BUILD_TOOLS)
  add_subdirectory(tools)
endif()
if(LIMBER_BUILD_TOOLS AND LIMBER_BUILD_SAMPLES)
  add_subdirectory(samples)
endif()

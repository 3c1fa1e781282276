foreach(part framing sequence formats)
  limber_add_test(render_${part} SOURCES test_${part}.c LIBRARIES limber_test_harness limber_render)
endforeach()
target_link_libraries(test_render_formats PRIVATE limber::deflate)

# It counts allocations through the linker, which not every platform's can do.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  limber_add_test(render_memory SOURCES test_memory.c LIBRARIES limber_test_harness limber_render)
  target_link_options(test_render_memory PRIVATE
    LINKER:--wrap=malloc,--wrap=calloc,--wrap=aligned_alloc,--wrap=free)
endif()

add_test(NAME render_farm COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/farm.sh $<TARGET_FILE:limber>
  ${PROJECT_SOURCE_DIR}/tests/tools/cli/rigs/spring.json)
set_tests_properties(render_farm PROPERTIES SKIP_RETURN_CODE 77)

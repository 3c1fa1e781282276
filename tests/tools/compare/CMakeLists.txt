limber_add_test(compare_positions SOURCES test_positions.c LIBRARIES limber_compare)
foreach(name baseline command)
  limber_add_test(compare_${name} SOURCES test_${name}.c rigs.c
    LIBRARIES limber_compare limber_test_harness)
endforeach()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  limber_add_test(compare_memory SOURCES test_memory.c rigs.c
    LIBRARIES limber_compare limber_test_harness)
  target_link_options(test_compare_memory PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)
endif()

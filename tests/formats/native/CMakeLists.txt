add_library(limber_test_native STATIC helpers.c)
target_compile_definitions(limber_test_native PRIVATE LIMBER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(limber_test_native PUBLIC limber_test_fixture)

foreach(part errors everything locale read write)
  limber_add_test(native_${part} SOURCES test_${part}.c LIBRARIES limber_test_native)
endforeach()

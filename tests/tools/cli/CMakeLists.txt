add_library(limber_test_harness STATIC harness.c)
target_include_directories(limber_test_harness PUBLIC .)
target_compile_definitions(limber_test_harness PRIVATE LIMBER_FOLDER="$<TARGET_FILE_DIR:limber>")
target_link_libraries(limber_test_harness PUBLIC limber_cli limber::cjson limber::cmocka)
add_dependencies(limber_test_harness limber)

foreach(part cursor info options output pose text threads)
  limber_add_test(cli_${part} SOURCES test_${part}.c LIBRARIES limber_test_harness)
endforeach()

# Linking it also opens formats/src to a test's includes.
add_library(limber_test_fixture STATIC fixture.c scene.c)
target_include_directories(limber_test_fixture PUBLIC . ${PROJECT_SOURCE_DIR}/formats/src)
target_link_libraries(limber_test_fixture PUBLIC limber_formats limber::cjson limber::cmocka)

foreach(part detect files json memory text)
  limber_add_test(formats_${part} SOURCES test_${part}.c LIBRARIES limber_test_fixture)
endforeach()

add_library(limber_test_spine_export STATIC export.c)
target_link_libraries(limber_test_spine_export PUBLIC limber_test_fixture)

foreach(topic atlas atlas_search attachments broken constraints physics timelines)
  limber_add_test(spine_${topic} SOURCES test_${topic}.c LIBRARIES limber_test_spine_export)
endforeach()

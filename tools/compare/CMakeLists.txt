set(page_text ${CMAKE_CURRENT_BINARY_DIR}/page_text.c)
add_custom_command(OUTPUT ${page_text}
  COMMAND ${CMAKE_COMMAND} -DOUTPUT=${page_text} -P ${CMAKE_CURRENT_SOURCE_DIR}/page/embed.cmake
  DEPENDS page/embed.cmake page/index.html page/report.css page/report.js
  COMMENT "Embedding the comparison page"
  VERBATIM)

add_library(limber_compare STATIC
  baseline.c command.c follower.c heat.c junit.c measure.c panels.c pictures.c plan.c positions.c
  record.c record_read.c record_write.c subject.c summary.c table.c ${page_text})
limber_configure_target(limber_compare)
# A baseline is read with the rig readers' JSON accessors, which say where a file is wrong.
target_include_directories(limber_compare PUBLIC ${PROJECT_SOURCE_DIR}/formats/src)
target_link_libraries(limber_compare PUBLIC limber_metrics limber_render limber::cjson)
target_link_libraries(limber PRIVATE limber_compare)

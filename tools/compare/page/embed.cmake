# cmake -DOUTPUT=page_text.c -P embed.cmake
# Puts the style and the script into the page, and writes it as two C arrays: the text before the
# data and the text after it.
file(READ ${CMAKE_CURRENT_LIST_DIR}/index.html page)
file(READ ${CMAKE_CURRENT_LIST_DIR}/report.css style)
file(READ ${CMAKE_CURRENT_LIST_DIR}/report.js script)
string(REPLACE [[<link rel="stylesheet" href="report.css" />]] "<style>\n${style}</style>"
  page "${page}")
string(REPLACE [[ src="report.js">]] ">\n${script}" page "${page}")

# The first script element is the one for the data.
string(FIND "${page}" "</script>" split)
string(SUBSTRING "${page}" 0 ${split} head)
string(SUBSTRING "${page}" ${split} -1 tail)

set(source "")
foreach(part head tail)
  string(HEX "${${part}}" bytes)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  string(APPEND source "const unsigned char compare_page_${part}[] = {${bytes}0};\n")
endforeach()
file(WRITE ${OUTPUT} "${source}")

# Builds limber.wasm, and gathers it with the page and the sample rigs in the folder `site`.
cmake_minimum_required(VERSION 3.21)
set(CMAKE_TOOLCHAIN_FILE ${CMAKE_CURRENT_SOURCE_DIR}/wasm.cmake CACHE FILEPATH "Toolchain")
set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
project(limber_web LANGUAGES C)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
set(site ${PROJECT_BINARY_DIR}/site)

# ---- Dependencies: no package has them compiled for WebAssembly ----

find_path(LIMBER_STB_INCLUDE_DIR stb_image.h PATHS /usr/include/stb REQUIRED)
find_path(CJSON_SOURCE_DIR cJSON.c PATHS ENV CJSON_SOURCE_DIR ${PROJECT_BINARY_DIR}/cjson REQUIRED)
configure_file(${CJSON_SOURCE_DIR}/cJSON.h include/cjson/cJSON.h COPYONLY)
add_library(cjson STATIC ${CJSON_SOURCE_DIR}/cJSON.c)
target_include_directories(cjson SYSTEM INTERFACE ${PROJECT_BINARY_DIR}/include)
add_library(limber::cjson ALIAS cjson)

set(LIMBER_WITH_WEBP OFF CACHE INTERNAL "The browser decodes WebP")
set(LIMBER_HAS_AVX2_FLAG OFF CACHE INTERNAL "Clang accepts -mavx2 here, and then warns of it")
add_subdirectory(${root} limber)
set_target_properties(limber_runtime limber_formats PROPERTIES POSITION_INDEPENDENT_CODE OFF)
add_subdirectory(${root}/tools/authoring/library authoring)

# ---- The module ----

add_executable(limber_wasm bridge/host.c bridge/rig.c bridge/sheet.c)
limber_configure_target(limber_wasm)
target_compile_options(limber_wasm PRIVATE -Wno-missing-prototypes) # see WEB_EXPORT
set_target_properties(limber_wasm PROPERTIES
  OUTPUT_NAME limber SUFFIX .wasm RUNTIME_OUTPUT_DIRECTORY ${site}/limber)
# Whole, so that every public function is exported, though nothing in C may call it.
target_link_libraries(limber_wasm PRIVATE
  -Wl,--whole-archive limber::formats limber::runtime -Wl,--no-whole-archive limber_authoring)
target_link_options(limber_wasm PRIVATE
  -mexec-model=reactor
  LINKER:--export-dynamic,--export=malloc,--export=free,--strip-debug
  # The default stack of 64 KiB is too small. Placed first, it traps if it overflows.
  LINKER:-z,stack-size=1048576,--stack-first
  LINKER:--max-memory=2147483648) # pointers stay positive in JavaScript

# ---- The site ----

file(GLOB page_files RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS index.html limber/* page/*)
foreach(file IN LISTS page_files)
  configure_file(${file} ${site}/${file} COPYONLY)
endforeach()
foreach(rig arm character tentacle)
  foreach(file ${rig}.json ${rig}.png)
    configure_file(${root}/samples/rigs/${rig}/${file} ${site}/rigs/${file} COPYONLY)
  endforeach()
endforeach()
configure_file(${root}/LICENSE ${site}/licences/limber.txt COPYONLY)
configure_file(${CJSON_SOURCE_DIR}/LICENSE ${site}/licences/cjson.txt COPYONLY)

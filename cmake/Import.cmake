# Shared by Limber's build and its installed package, so that both find a library the same way.

# limber_import(NAME [HEADER file] [LIBRARY name]) defines the target limber::NAME if all that is
# asked for is found. To use a copy of your own, set LIMBER_<NAME>_INCLUDE_DIR or _LIBRARY.
function(limber_import name)
  cmake_parse_arguments(ARG "" "HEADER;LIBRARY" "" ${ARGN})
  string(TOUPPER LIMBER_${name} prefix)
  if(ARG_HEADER)
    find_path(${prefix}_INCLUDE_DIR ${ARG_HEADER} PATH_SUFFIXES ${name})
  endif()
  if(ARG_LIBRARY)
    find_library(${prefix}_LIBRARY ${ARG_LIBRARY})
  endif()
  set(include_dir ${${prefix}_INCLUDE_DIR})
  set(library ${${prefix}_LIBRARY})
  if(TARGET limber::${name} OR (ARG_HEADER AND NOT include_dir) OR (ARG_LIBRARY AND NOT library))
    return()
  endif()
  add_library(limber::${name} INTERFACE IMPORTED)
  target_include_directories(limber::${name} INTERFACE ${include_dir})
  target_link_libraries(limber::${name} INTERFACE ${library})
endfunction()

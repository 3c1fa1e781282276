# Shared by Limber's build and its installed package, so that both find a library the same way.

# Defines the target limber::NAME if HEADER and LIBRARY are found. A header-only one has no LIBRARY.
# To point at a copy of your own, set LIMBER_<NAME>_INCLUDE_DIR and LIMBER_<NAME>_LIBRARY.
function(limber_import name)
  cmake_parse_arguments(ARG "" "HEADER;LIBRARY" "" ${ARGN})
  string(TOUPPER LIMBER_${name} prefix)
  find_path(${prefix}_INCLUDE_DIR ${ARG_HEADER} PATH_SUFFIXES ${name})
  if(ARG_LIBRARY)
    find_library(${prefix}_LIBRARY ${ARG_LIBRARY})
  endif()
  mark_as_advanced(${prefix}_INCLUDE_DIR ${prefix}_LIBRARY)
  if(TARGET limber::${name} OR NOT ${prefix}_INCLUDE_DIR OR (ARG_LIBRARY AND NOT ${prefix}_LIBRARY))
    return()
  endif()
  add_library(limber::${name} INTERFACE IMPORTED)
  target_include_directories(limber::${name} INTERFACE ${${prefix}_INCLUDE_DIR})
  target_link_libraries(limber::${name} INTERFACE ${${prefix}_LIBRARY})
endfunction()

# add_love_game(NAME FILES...) zips files into NAME.love, beside the shared libraries.
# Each is given as PATH_IN_GAME=SOURCE, and may be a folder.
function(add_love_game name)
  set(commands)
  set(entries)
  foreach(pair IN LISTS ARGN)
    string(REGEX MATCH "^([^=]+)=(.+)$" pair ${pair})
    cmake_path(ABSOLUTE_PATH CMAKE_MATCH_2 OUTPUT_VARIABLE source)
    set(verb copy)
    if(IS_DIRECTORY ${source})
      set(verb copy_directory)
    endif()
    list(APPEND commands COMMAND ${CMAKE_COMMAND} -E ${verb} ${source} ${CMAKE_MATCH_1})
    list(APPEND entries ${CMAKE_MATCH_1})
  endforeach()
  file(MAKE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${name})
  add_custom_target(${name} ALL ${commands}
    COMMAND ${CMAKE_COMMAND} -E tar cf ${PROJECT_BINARY_DIR}/${name}.love --format=zip ${entries}
    WORKING_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${name} COMMENT "Packing ${name}.love")
  add_dependencies(${name} limber::formats)
endfunction()

add_love_game(sample_love
  conf.lua=conf.lua main.lua=main.lua limber.lua=limber.lua character=${character_dir})

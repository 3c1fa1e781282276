target_sources(limber_formats PRIVATE
  arena.c c_locale.c disk.c file.c json.c json_parse.c json_place.c json_syntax.c loader.c lookup.c
  origin.c problem.c text.c)

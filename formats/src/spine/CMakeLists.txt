target_sources(limber_formats PRIVATE
  animations.c
  atlas.c
  atlas_search.c
  attachments.c
  constraint_settings.c
  constraints.c
  held_keys.c
  image_files.c
  pictures.c
  skeleton.c
  skins.c
  spine.c
  value_keys.c
  value_layouts.c)

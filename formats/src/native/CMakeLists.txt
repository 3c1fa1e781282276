target_sources(limber_formats PRIVATE
  fields.c properties.c
  read_animations.c read_attachments.c read_constraints.c read_fields.c read_keys.c read_rig.c
  read_vertices.c
  printer.c write_animations.c write_attachments.c write_fields.c write_keys.c write_rig.c)

target_sources(limber_formats PRIVATE
  read.c import.c values.c atlas.c atlas_search.c
  armature.c bones.c ik.c skins.c displays.c meshes.c
  animations.c keys.c curves.c retime.c bone_keys.c deform_keys.c draw_order.c actions.c restarts.c)

# Needs nothing but the runtime, so that the browser playground can compile it too.
add_library(limber_authoring STATIC
  src/cell_mask.c
  src/contour.c
  src/delaunay.c
  src/draft.c
  src/draft_bones.c
  src/draft_probes.c
  src/envelope.c
  src/front.c
  src/heat.c
  src/mesh.c
  src/mesh_graph.c
  src/outline.c
  src/store.c
  src/weights.c)
limber_configure_target(limber_authoring)
target_include_directories(limber_authoring PUBLIC include)
target_link_libraries(limber_authoring PUBLIC limber_runtime)

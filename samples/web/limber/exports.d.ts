// What limber.wasm exports. Pointers, enums and booleans are all numbers. The `limber_` functions
// are described in the C headers, and the `web_` ones in ../bridge.
type Pointer = number;

export type Exports = {
  memory: WebAssembly.Memory;
  _initialize(): void;
  malloc(size: number): Pointer;
  free(block: Pointer): void;
  limber_version(): Pointer;
  web_found(search: Pointer, name: Pointer): void;

  web_read_document(path: Pointer, armature: Pointer): Pointer;
  limber_document_destroy(document: Pointer): void;
  web_format(document: Pointer): number;
  web_format_version(document: Pointer): Pointer;
  web_chosen_armature(document: Pointer): Pointer;
  web_armature_count(document: Pointer): number;
  web_armature(document: Pointer, index: number): Pointer;
  web_has_physics(document: Pointer): number;
  web_is_internal(document: Pointer, animation: number): number;
  web_bone_parent(document: Pointer, bone: number): number;
  web_bone_length(document: Pointer, bone: number): number;
  web_ik_targets(document: Pointer, targets: Pointer): void;

  web_create_rig(document: Pointer): Pointer;
  limber_rig_destroy(rig: Pointer): void;
  limber_rig_count(rig: Pointer, list: number): number;
  limber_rig_name(rig: Pointer, list: number, index: number): Pointer;
  limber_rig_duration(rig: Pointer, animation: number): number;
  limber_rig_kernel(rig: Pointer): number;
  limber_rig_max_vertices(rig: Pointer): number;
  web_page_flags(rig: Pointer, page: number): number;
  web_load_page(path: Pointer, rig: Pointer, page: number, image: Pointer): void;
  limber_image_free(image: Pointer): void;

  web_create_instance(rig: Pointer, physics: number): Pointer;
  limber_instance_destroy(instance: Pointer): void;
  limber_set_skins(instance: Pointer, skins: Pointer, count: number): number;
  limber_set_dlb(instance: Pointer, dlb: number): void;
  web_play(instance: Pointer, track: number, animation: number, loop: number, fade: number): number;
  limber_seek(instance: Pointer, track: number, time: number): void;
  limber_set_speed(instance: Pointer, track: number, speed: number): void;
  web_track_time(instance: Pointer, track: number): number;
  limber_reset_physics(instance: Pointer): void;
  limber_animate(instance: Pointer, seconds: number): void;
  web_get_local(instance: Pointer, bone: number, local: Pointer): void;
  web_set_local(instance: Pointer, bone: number, local: Pointer): void;
  limber_pose(instance: Pointer): void;
  web_get_world(instance: Pointer, bone: number, world: Pointer): void;
  limber_is_bone_active(instance: Pointer, bone: number): number;
  limber_get_bounds(instance: Pointer, min: Pointer, max: Pointer): number;
  limber_skin(instance: Pointer, positions: Pointer, stride: number): number;

  limber_draw_list_create(options: Pointer): Pointer;
  limber_draw_list_destroy(list: Pointer): void;
  limber_draw_list_clear(list: Pointer): void;
  limber_draw_list_add(list: Pointer, instance: Pointer): number;
  web_draw_data(list: Pointer, data: Pointer): void;

  web_sheet_create(
    pixels: Pointer,
    width: number,
    height: number,
    kind: number,
    vertices: number,
  ): Pointer;
  web_sheet_destroy(sheet: Pointer): void;
  web_sheet_weigh(
    sheet: Pointer,
    probes: Pointer,
    count: number,
    weighting: number,
    weights: Pointer,
  ): void;
  web_sheet_paint(sheet: Pointer, maps: Pointer, count: number, weights: Pointer): void;
  web_sheet_bind(sheet: Pointer, probes: Pointer, count: number, weights: Pointer): void;
  web_sheet_skin(
    sheet: Pointer,
    probes: Pointer,
    count: number,
    dlb: number,
    positions: Pointer,
  ): void;
  web_sheet_write(
    sheet: Pointer,
    probes: Pointer,
    count: number,
    weights: Pointer,
    image: Pointer,
  ): void;
};

add_library(limber_runtime STATIC
  src/support/directory.c src/support/memory.c src/support/report.c src/support/sort.c
  src/support/version.c
  src/rig/defaults.c src/rig/queries.c src/rig/settings.c
  src/builder/bind.c src/builder/build_animations.c src/builder/build_attachment_timelines.c
  src/builder/build_attachments.c src/builder/build_cells.c src/builder/build_channels.c
  src/builder/build_constraints.c src/builder/build_names.c src/builder/build_order_timelines.c
  src/builder/build_rest_pose.c src/builder/build_skeleton.c src/builder/builder.c
  src/builder/charge_animations.c src/builder/check.c src/builder/check_animations.c
  src/builder/check_attachments.c src/builder/check_constraints.c src/builder/check_skeleton.c
  src/builder/create.c src/builder/curves.c src/builder/pack_vertices.c src/builder/properties.c
  src/instance/instance.c src/instance/local_pose.c src/instance/settings.c
  src/instance/world_pose.c
  src/animation/animate.c src/animation/blend.c src/animation/blend_poses.c src/animation/deform.c
  src/animation/draw_order.c src/animation/events.c src/animation/groups.c
  src/animation/root_motion.c src/animation/sample.c src/animation/sequence.c
  src/animation/tracks.c
  src/pose/hierarchy.c src/pose/outfit.c src/pose/pose.c src/pose/recover.c src/pose/schedule.c
  src/constraints/ik.c src/constraints/ik_world.c src/constraints/path.c src/constraints/physics.c
  src/constraints/slider.c src/constraints/spline.c src/constraints/transform.c
  src/skin/skin.c
  src/draw/clipper.c src/draw/draw_list.c src/draw/parts.c src/draw/polygon.c
  src/kernels/choose.c src/kernels/target_avx2.c src/kernels/target_neon.c
  src/kernels/target_portable.c src/kernels/target_sse2.c src/kernels/target_wasm.c)
limber_configure_target(limber_runtime)
target_include_directories(limber_runtime
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src)
if(NOT WIN32)
  target_link_libraries(limber_runtime PUBLIC m)
endif()

if(MSVC)
  target_compile_options(limber_runtime PRIVATE /fp:precise)
else()
  # The guards against NaN need IEEE rules, whatever flags the host project has. Nothing reads errno
  # or the floating-point flags, so square roots may be single instructions.
  target_compile_options(limber_runtime PRIVATE -fno-fast-math -fno-math-errno -fno-trapping-math)
endif()

# Only this file may use AVX2: the library picks it at run time.
include(CheckCCompilerFlag)
if(MSVC)
  set(avx2_flags /arch:AVX2)
else()
  set(avx2_flags -mavx2 -mfma)
endif()
list(GET avx2_flags 0 avx2_flag)
check_c_compiler_flag(${avx2_flag} LIMBER_HAS_AVX2_FLAG)
if(LIMBER_HAS_AVX2_FLAG)
  set_source_files_properties(src/kernels/target_avx2.c PROPERTIES COMPILE_OPTIONS "${avx2_flags}")
endif()

target_sources(limber_formats PRIVATE decode.c jpeg.c load.c png.c stb.c webp.c)
target_link_libraries(limber_formats PRIVATE limber::stb)
if(TARGET limber::webp)
  target_link_libraries(limber_formats PRIVATE limber::webp)
  target_compile_definitions(limber_formats PRIVATE LIMBER_HAS_WEBP)
endif()

# On a damaged file stb_image overflows signed sums, shifts too far, and reads palette entries that
# were never set. These options make all three harmless. Most of its functions go unused.
if(NOT MSVC)
  include(CheckCCompilerFlag)
  set(stb_options -fwrapv -fno-sanitize=shift -Wno-unused-function)
  check_c_compiler_flag(-ftrivial-auto-var-init=zero LIMBER_CAN_ZERO_LOCALS)
  if(LIMBER_CAN_ZERO_LOCALS)
    list(APPEND stb_options -ftrivial-auto-var-init=zero)
  endif()
  set_source_files_properties(stb.c TARGET_DIRECTORY limber_formats
    PROPERTIES COMPILE_OPTIONS "${stb_options}")
endif()

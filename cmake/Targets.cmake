# The language level and warnings that every target of ours is built with.
function(limber_configure_target target)
  set_target_properties(${target} PROPERTIES
    C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF C_VISIBILITY_PRESET hidden)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W4 /utf-8)
  else()
    target_compile_options(${target} PRIVATE
      -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wvla -Wcast-qual
      -Wstrict-prototypes -Wmissing-prototypes -Wundef -Wformat=2
      $<$<BOOL:${LIMBER_WERROR}>:-Werror>)
  endif()
endfunction()

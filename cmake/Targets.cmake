# GCC for Windows may spill AVX registers with aligned moves to a stack that it does not align.
if(MINGW AND CMAKE_C_COMPILER_ID STREQUAL "GNU")
  include(CheckCCompilerFlag)
  check_c_compiler_flag(-Wa,-muse-unaligned-vector-move LIMBER_CAN_UNALIGN_MOVES)
endif()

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
  if(MINGW) # its isnan and isfinite macros set this warning off
    target_compile_options(${target} PRIVATE -Wno-float-conversion)
  endif()
  if(LIMBER_CAN_UNALIGN_MOVES)
    target_compile_options(${target} PRIVATE -Wa,-muse-unaligned-vector-move)
  endif()
endfunction()

# Builds the folder NAME, which defines limber_NAME, and offers it to users as limber::NAME.
#
# limber_NAME is always static, because the tool and the tests call functions that a shared library
# hides. With BUILD_SHARED_LIBS, limber::NAME is a second library linked from the same objects.
function(limber_add_library name)
  set(shared ${BUILD_SHARED_LIBS})
  set(BUILD_SHARED_LIBS OFF)
  add_subdirectory(${name})

  # Position-independent even when static: games link it into plug-ins and Android libraries.
  set_target_properties(limber_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  set(public limber_${name})
  if(shared)
    set(public limber_${name}_shared)
    limber_add_shared_twin(${public} ${name})
  endif()
  set_target_properties(${public} PROPERTIES EXPORT_NAME ${name} OUTPUT_NAME limber_${name})
  target_compile_features(${public} INTERFACE c_std_11)
  add_library(limber::${name} ALIAS ${public})
endfunction()

function(limber_add_shared_twin twin name)
  if(WIN32)
    string(TOUPPER ${name} upper_name)
    target_compile_definitions(limber_${name} PRIVATE LIMBER_EXPORT_${upper_name})
  endif()
  set_target_properties(limber_${name} PROPERTIES OUTPUT_NAME limber_${name}_static)

  add_library(${twin} SHARED $<TARGET_OBJECTS:limber_${name}>)
  # Public structs may grow in a minor release, so a program must be linked against it anew.
  set_target_properties(${twin} PROPERTIES LINKER_LANGUAGE C VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
  target_include_directories(${twin}
    INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/${name}/include>)
  target_compile_definitions(${twin} INTERFACE LIMBER_SHARED)

  get_target_property(libraries limber_${name} LINK_LIBRARIES)
  foreach(library IN LISTS libraries)
    if(library MATCHES "^limber(_|::)runtime$")
      target_link_libraries(${twin} PUBLIC limber_runtime_shared)
    elseif(library STREQUAL "m") # the headers' inline functions need it too
      target_link_libraries(${twin} PUBLIC m)
    elseif(library)
      target_link_libraries(${twin} PRIVATE ${library})
    endif()
  endforeach()
endfunction()

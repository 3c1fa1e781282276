# Installs the libraries with their CMake package and pkg-config files, the tool and the manual.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/limber)
set(generated ${PROJECT_BINARY_DIR}/package)

# The .pc files find their prefix from where they lie, so that a tarball works wherever it is put.
function(limber_install_pc name)
  cmake_parse_arguments(PC "" "DESCRIPTION;REQUIRES;LIBS;DEPENDENCIES" "" ${ARGN})
  set(to_prefix ${CMAKE_INSTALL_PREFIX})
  cmake_path(RELATIVE_PATH to_prefix BASE_DIRECTORY ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  set(to_include ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  cmake_path(RELATIVE_PATH to_include BASE_DIRECTORY ${CMAKE_INSTALL_PREFIX})
  if(BUILD_SHARED_LIBS)
    set(PC_CFLAGS -DLIMBER_SHARED)
  else()
    string(APPEND PC_LIBS " ${PC_DEPENDENCIES}")
  endif()
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/limber.pc.in ${generated}/limber-${name}.pc @ONLY)
  install(FILES ${generated}/limber-${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

# Each library has an export file of its own, so that using the runtime never asks for cJSON.
function(limber_install_library name)
  get_target_property(target limber::${name} ALIASED_TARGET)
  if(UNIX AND NOT APPLE) # formats finds the runtime beside it, under any prefix
    set_target_properties(${target} PROPERTIES INSTALL_RPATH $ORIGIN)
  endif()
  install(TARGETS ${target} EXPORT limber-${name} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT limber-${name} NAMESPACE limber:: DESTINATION ${package_dir})
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/${name}/include/ TYPE INCLUDE)
  limber_install_pc(${name} ${ARGN})
endfunction()

if(NOT WIN32)
  set(math_flag -lm)
endif()
limber_install_library(runtime DESCRIPTION "${PROJECT_DESCRIPTION}" LIBS "${math_flag}")

if(LIMBER_BUILD_FORMATS)
  set(dependencies cjson)
  if(TARGET limber::webp)
    list(APPEND dependencies webp)
  endif()
  if(NOT BUILD_SHARED_LIBS) # a static library leaves them for its user to link
    set(static_dependencies ${dependencies})
  endif()
  list(JOIN dependencies " -l" dependency_flags)
  limber_install_library(formats DESCRIPTION "Limber's readers of rigs, atlases and images"
    REQUIRES "limber-runtime = ${PROJECT_VERSION}" DEPENDENCIES -l${dependency_flags})
endif()

configure_package_config_file(${CMAKE_CURRENT_LIST_DIR}/limber-config.cmake.in
  ${generated}/limber-config.cmake INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(${generated}/limber-config-version.cmake
  COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/limber-config.cmake ${generated}/limber-config-version.cmake
  ${CMAKE_CURRENT_LIST_DIR}/Import.cmake DESTINATION ${package_dir})

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)
if(LIMBER_BUILD_TOOLS)
  install(TARGETS limber)
  install(FILES ${PROJECT_SOURCE_DIR}/formats/schema/rig.schema.json
    DESTINATION ${CMAKE_INSTALL_DATADIR}/limber)
  install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC)
endif()

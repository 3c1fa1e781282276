# `cpack` makes a tarball of what is installed, and on Debian a .deb too.
set(CPACK_GENERATOR TGZ)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND EXISTS /etc/debian_version)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_PACKAGE_VENDOR Limber)
set(CPACK_PACKAGE_CONTACT "The Limber project")
set(CPACK_PACKAGE_DESCRIPTION
  "A C library that plays Spine, DragonBones and native rigs, and the limber command,
which renders, compares and converts them.")
set(CPACK_PACKAGE_FILE_NAME limber-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(static_dependencies) # wanted only to link limber::formats
  list(JOIN static_dependencies "-dev, lib" development_packages)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS lib${development_packages}-dev)
endif()
include(CPack)

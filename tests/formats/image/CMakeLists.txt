find_package(Threads REQUIRED)

set(libraries limber_test_fixture limber::stb $<TARGET_NAME_IF_EXISTS:limber::webp>)
limber_add_test(image SOURCES test_image.c pictures.c LIBRARIES ${libraries})
if(TARGET limber::webp)
  target_compile_definitions(test_image PRIVATE LIMBER_HAS_WEBP)
endif()

if(CMAKE_USE_PTHREADS_INIT)
  limber_add_test(image_threads SOURCES test_image_threads.c pictures.c
    LIBRARIES ${libraries} Threads::Threads)
endif()

# stb_image_write's JPEG encoder shifts bits off the top of a signed number.
if(NOT MSVC)
  set_source_files_properties(pictures.c PROPERTIES COMPILE_OPTIONS -fno-sanitize=shift)
endif()

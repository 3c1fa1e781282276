foreach(part coverage shading shapes)
  limber_add_test(raster_${part} SOURCES test_${part}.c LIBRARIES limber_raster)
endforeach()
limber_add_test(raster_png SOURCES test_png.c LIBRARIES limber_test_harness limber::deflate)

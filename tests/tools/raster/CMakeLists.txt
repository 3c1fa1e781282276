foreach(part coverage shading shapes)
  limber_add_test(raster_${part} SOURCES test_${part}.c LIBRARIES limber_raster)
endforeach()

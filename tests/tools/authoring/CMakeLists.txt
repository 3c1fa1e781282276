foreach(part draft mesh weights)
  limber_add_test(authoring_${part} SOURCES test_${part}.c LIBRARIES limber_authoring)
endforeach()

foreach(part deform rigging samples)
  limber_add_test(authoring_${part} SOURCES test_${part}.c LIBRARIES limber_test_harness)
endforeach()

add_library(limber_test_dragonbones_stage STATIC stage.c)
target_link_libraries(limber_test_dragonbones_stage PUBLIC limber_test_fixture)

foreach(topic bones broken displays keys nested)
  limber_add_test(dragonbones_${topic} SOURCES test_${topic}.c
    LIBRARIES limber_test_dragonbones_stage)
endforeach()

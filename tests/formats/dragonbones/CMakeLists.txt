add_library(limber_test_dragonbones_stage STATIC stage.c)
target_include_directories(limber_test_dragonbones_stage PUBLIC ../spine)
target_link_libraries(limber_test_dragonbones_stage PUBLIC limber_test_spine_scene)

foreach(topic bones broken displays keys nested)
  limber_add_test(dragonbones_${topic} SOURCES test_${topic}.c
    LIBRARIES limber_test_dragonbones_stage)
endforeach()

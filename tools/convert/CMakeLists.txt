add_library(limber_convert STATIC convert.c images.c save_rig.c)
limber_configure_target(limber_convert)
# It finds and checks images exactly as the readers do, through their own functions.
target_include_directories(limber_convert PRIVATE ${PROJECT_SOURCE_DIR}/formats/src)
target_link_libraries(limber_convert PUBLIC limber_cli PRIVATE limber::cjson)
target_link_libraries(limber PRIVATE limber_convert)

add_library(limber_render STATIC
  apng.c command.c frames.c framing.c overlay.c painter.c plan.c raw.c sequence.c sheet.c
  sheet_json.c survey.c timing.c)
limber_configure_target(limber_render)
target_link_libraries(limber_render PUBLIC limber_cli PRIVATE limber::stb limber::deflate)
target_link_libraries(limber PRIVATE limber_render)

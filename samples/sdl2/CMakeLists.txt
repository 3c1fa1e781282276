add_sample(sdl2 game.c painter.c)

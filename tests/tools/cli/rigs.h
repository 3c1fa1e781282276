/* Small rigs whose poses can be worked out on paper. */
#ifndef TESTS_RIGS_H
#define TESTS_RIGS_H

#define RIGS LIMBER_SOURCE_DIR "/tests/tools/cli/rigs/"

/* A 200 by 40 arm along x, whose elbow at (100, 0) turns a quarter in the 1 s of "bend". */
#define ARM "'" RIGS "arm.json'"

/* A red square from (0, 0) to (10, 10). In 1 s, "slide" moves it 100 right and "rise" 50 up. */
#define BOX "'" RIGS "box.json'"

/* A weight on a spring, which lags behind "swing". */
#define SPRING "'" RIGS "spring.json'"

#endif

#include "use_formats.c"

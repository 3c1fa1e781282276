/* The kinds of value that options take. Each names the C type of its target. */
#ifndef CLI_VALUES_H
#define CLI_VALUES_H

#include "cli/options.h"

#include <limber/rig.h>

enum { CLI_MAX_TEXTS = 256 };

typedef struct cli_texts {
    const char *items[CLI_MAX_TEXTS];
    int32_t count;
} cli_texts;

typedef struct cli_size {
    int32_t width, height;
} cli_size;

typedef struct cli_method {
    float dlb;     /* from 0 (LBS) to 1 (DLB) */
    char name[24]; /* "lbs", "dlb" or "mix:0.5" */
} cli_method;

extern const cli_type cli_text_type;    /* const char *, not empty */
extern const cli_type cli_texts_type;   /* cli_texts: each use of the option adds one */
extern const cli_type cli_integer_type; /* int32_t, from the option's min to its max */
extern const cli_type cli_number_type;  /* double, likewise */
extern const cli_type cli_size_type;    /* cli_size, from WxH, within the canvas limits */
extern const cli_type cli_view_type;    /* raster_box, from XMIN,YMIN,XMAX,YMAX */
extern const cli_type cli_color_type;   /* raster_color, from #RRGGBB[AA] */
extern const cli_type cli_method_type;  /* cli_method, from dlb, lbs or mix:F */
extern const cli_type cli_kernel_type;  /* limber_kernel, from its cli_kernel_name */

const char *cli_kernel_name(limber_kernel kernel);

/* For types of a command's own. These read a finite number at `*text` and move past it. */
bool cli_scan_number(const char **text, double *number);
bool cli_scan_integer(const char **text, int32_t *integer);

/* Moves past `expected`, if that is next. */
bool cli_scan_char(const char **text, char expected);

#endif

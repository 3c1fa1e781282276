/* A key's easing or curve, as a table of progress. */
#include "clip.h"

enum {
    EASING_POINTS = 63,      /* within 2e-4 of each formula */
    MAX_CURVE_POINTS = 1023, /* past this, more points change nothing that shows */
    SEGMENT_LENGTH = 6       /* a point and two handles */
};

static double eased(double easing, double p) {
    if (easing < 0) {
        return p - easing * (p * p - p);
    }
    if (easing <= 1) {
        return p + easing * (p - p * p);
    }
    return p + (easing - 1) * ((1 - cos(LIMBER_PI * p)) / 2 - p);
}

static const float *easing_table(limber_db_import *import, float easing) {
    if (import->easing_table && import->easing == easing) {
        return import->easing_table;
    }
    limber_db_spend(import, NULL, EASING_POINTS);
    float *table = LIMBER_KEEP(import->loader, float, EASING_POINTS);
    for (int i = 0; table && i < EASING_POINTS; i++) {
        table[i] = (float)eased(easing, (i + 1.0) / (EASING_POINTS + 1));
    }
    import->easing = easing;
    import->easing_table = table;
    return table;
}

typedef struct bezier {
    double x[4], y[4];
} bezier;

static double cubic(const double c[4], double t) {
    const double s = 1 - t;
    return s * s * (s * c[0] + 3 * t * c[1]) + t * t * (3 * s * c[2] + t * c[3]);
}

static double height_at(const bezier *curve, double x) {
    enum { HALVINGS = 20 };
    double low = 0, high = 1;
    for (int i = 0; i < HALVINGS; i++) {
        const double middle = (low + high) / 2;
        *(cubic(curve->x, middle) < x ? &low : &high) = middle;
    }
    return cubic(curve->y, (low + high) / 2);
}

/* The segment whose first handle is at `handles`. When a file leaves out the curve's ends, the
 * official runtimes stretch both outer segments from (0,0) to (1,1), past their joints. */
static bezier segment_at(const float *numbers, int32_t count, int32_t handles) {
    const float *at = numbers + handles;
    if (handles == 0 || handles + 4 == count) {
        return (bezier){{0, at[0], at[2], 1}, {0, at[1], at[3], 1}};
    }
    return (bezier){{at[-2], at[0], at[2], at[4]}, {at[-1], at[1], at[3], at[5]}};
}

/* The official runtimes do not follow the curve itself, but straight lines between these points,
 * at four decimals. The difference shows, so the table is theirs. */
static void read_bezier(limber_db_import *import, const cJSON *json, limber_db_span *span,
                        double frames) {
    limber_loader *loader = import->loader;
    int32_t count = 0;
    const float *numbers = limber_json_as_floats(loader, json, &count);
    const bool has_ends = count > SEGMENT_LENGTH && count % SEGMENT_LENGTH == 2;
    if (!has_ends && count % SEGMENT_LENGTH != 4) {
        limber_loader_invalid(loader, json,
                              "a curve has 4 numbers and 6 more for each further segment, not %d",
                              count);
    }
    span->table_length = (int32_t)fmin(frames + 1, MAX_CURVE_POINTS);
    limber_db_spend(import, json, span->table_length);
    float *table = LIMBER_KEEP(loader, float, span->table_length);
    int32_t handles = has_ends ? 2 : 0;
    for (int32_t i = 0; table && i < span->table_length; i++) {
        const double x = (i + 1.0) / (span->table_length + 1);
        /* Rounded like the joint, so that a point exactly on one stays with the segment before. */
        while (handles + SEGMENT_LENGTH < count && numbers[handles + 4] < (float)x) {
            handles += SEGMENT_LENGTH;
        }
        const bezier segment = segment_at(numbers, count, handles);
        table[i] = (float)(round(height_at(&segment, x) * 1e4) / 1e4);
    }
    span->curve = LIMBER_CURVE_TABLE;
    span->table = table;
}

void limber_db_read_curve(limber_db_import *import, limber_db_span *span, double frames) {
    const cJSON *curve = limber_db_list(import->loader, span->json, "curve");
    if (curve) {
        read_bezier(import, curve, span, frames);
        return;
    }
    const double easing = limber_db_number(import->loader, span->json, "tweenEasing", NAN);
    if (isnan(easing)) {
        span->curve = LIMBER_CURVE_STEPPED;
    } else if (easing == 0) {
        span->curve = LIMBER_CURVE_LINEAR;
    } else {
        span->curve = LIMBER_CURVE_TABLE;
        span->table = easing_table(import, (float)easing);
        span->table_length = EASING_POINTS;
    }
}

/* DragonBones' loosely typed values. Files have y down and clockwise degrees; what is returned here
 * in a Limber type has y up and counter-clockwise radians. */
#ifndef LIMBER_DRAGONBONES_VALUES_H
#define LIMBER_DRAGONBONES_VALUES_H

#include "support/json.h"

/* A number may be written as a string, and "NaN" stands for the fallback. */
double limber_db_number(limber_loader *loader, const cJSON *object, const char *key,
                        double fallback);
int32_t limber_db_int(limber_loader *loader, const cJSON *object, const char *key,
                      int32_t fallback);
/* Fails unless it is above 0, and then gives the fallback. */
double limber_db_positive(limber_loader *loader, const cJSON *object, const char *key,
                          double fallback);

/* It may be written as a number or a string. */
bool limber_db_bool(limber_loader *loader, const cJSON *object, const char *key, bool fallback);

/* One of `names`, which ends with NULL, written as itself or as its index. The first by default. */
int32_t limber_db_choice(limber_loader *loader, const cJSON *object, const char *key,
                         const char *const *names);

/* The name of a skin or an animation, which is "default" if missing or empty. */
const char *limber_db_name(limber_loader *loader, const cJSON *object, const char *key);

/* NULL for a list that is missing or empty. */
const cJSON *limber_db_list(limber_loader *loader, const cJSON *object, const char *key);

/* NULL gives white. */
limber_color limber_db_color(limber_loader *loader, const cJSON *color);

/* Degrees, brought into (-180, 180]. */
double limber_db_wrap(double degrees);

static inline float limber_db_radians(double clockwise_degrees) {
    return limber_json_radians(0 - clockwise_degrees); /* 0 - 0 is not -0 */
}

/* A transform's angles, in clockwise degrees. */
typedef struct limber_db_angles {
    double rotate, skew;
} limber_db_angles;

/* These take the object that has the `transform` member. */
limber_db_angles limber_db_transform_angles(limber_loader *loader, const cJSON *owner);
limber_local limber_db_transform(limber_loader *loader, const cJSON *owner);
limber_affine limber_db_transform_matrix(limber_loader *loader, const cJSON *owner);

static inline limber_vec2 limber_db_point(double x, double y) {
    return limber_vec2_make((float)x, (float)(0 - y));
}

/* From a file's a, b, c, d, tx, ty, which list the columns. */
static inline limber_affine limber_db_matrix(const float m[6]) {
    return (limber_affine){m[0], -m[2], -m[1], m[3], m[4], -m[5]};
}

#endif

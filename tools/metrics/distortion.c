#include "distortion.h"

/* Height over longest side. In a thinner triangle, rounding would pass for distortion. */
static const float SLIVER = 0.01f;
/* A bone that keeps less of its area than this has been scaled away. */
static const float VANISHED = 1e-3f;

/* The larger singular value. */
static float longest_axis(limber_affine m) {
    const float turning = metrics_length(limber_vec2_make(m.a + m.d, m.c - m.b));
    const float mirroring = metrics_length(limber_vec2_make(m.a - m.d, m.c + m.b));
    return (turning + mirroring) / 2;
}

void metrics_bone_scales(const metrics_pose *rest, const metrics_pose *now,
                         metrics_bone_scale *scales) {
    for (int32_t bone = 0; bone < now->bone_count; bone++) {
        const limber_affine motion = metrics_bone_motion(rest->bones[bone], now->bones[bone]);
        scales[bone] =
            (metrics_bone_scale){limber_affine_determinant(motion), longest_axis(motion)};
    }
}

typedef struct scale_range {
    float least_area, most_area, most_length;
} scale_range;

static scale_range bones_of_triangle(const metrics_mesh *mesh, const int32_t corners[3],
                                     const metrics_bone_scale *scales) {
    scale_range range = {INFINITY, -INFINITY, 0};
    for (int corner = 0; corner < 3; corner++) {
        const int32_t *first = &mesh->first_influence[corners[corner]];
        for (int32_t i = first[0]; i < first[1]; i++) {
            if (mesh->influences[i].weight != 0) {
                const metrics_bone_scale scale = scales[mesh->influences[i].bone];
                range.least_area = fminf(range.least_area, scale.area);
                range.most_area = fmaxf(range.most_area, scale.area);
                range.most_length = fmaxf(range.most_length, scale.length);
            }
        }
    }
    return range;
}

/* The matrix whose columns are two sides of the triangle. */
static limber_affine sides(const limber_vec2 *positions, const int32_t corners[3]) {
    const limber_vec2 first = metrics_difference(positions[corners[1]], positions[corners[0]]);
    const limber_vec2 second = metrics_difference(positions[corners[2]], positions[corners[0]]);
    return (limber_affine){first.x, second.x, first.y, second.y, 0, 0};
}

static bool is_sliver(limber_affine m) {
    const float first = m.a * m.a + m.c * m.c;
    const float second = m.b * m.b + m.d * m.d;
    const float third = (m.a - m.b) * (m.a - m.b) + (m.c - m.d) * (m.c - m.d);
    return !(fabsf(limber_affine_determinant(m)) > SLIVER * fmaxf(first, fmaxf(second, third)));
}

bool metrics_measure_triangle(const metrics_mesh *mesh, int32_t triangle,
                              const limber_vec2 *positions, const metrics_bone_scale *scales,
                              metrics_triangle *result) {
    const int32_t *corners = &mesh->triangles[3 * triangle];
    const limber_affine rest = sides(mesh->rest, corners);
    const scale_range bones = bones_of_triangle(mesh, corners, scales);
    const float expected = bones.most_area > -bones.least_area ? bones.most_area : bones.least_area;
    limber_affine from_rest;
    if (is_sliver(rest) || !limber_affine_invert(rest, &from_rest) || fabsf(expected) < VANISHED) {
        return false;
    }
    const limber_affine change = limber_affine_mul(sides(positions, corners), from_rest);
    const float area = limber_affine_determinant(change);
    const float allowed = fminf(fmaxf(area, bones.least_area), bones.most_area);
    const bool faces_either_way = bones.least_area < 0 && bones.most_area > 0;
    *result = (metrics_triangle){.rest_area = fabsf(limber_affine_determinant(rest)) / 2,
                                 .area = (area - allowed) / expected,
                                 .stretch = fmaxf(0, longest_axis(change) / bones.most_length - 1),
                                 .facing = faces_either_way ? 1 : area / expected};
    return isfinite(result->area) && isfinite(result->stretch);
}

metrics_distortion metrics_measure_distortion(const metrics_mesh *mesh,
                                              const limber_vec2 *positions,
                                              const metrics_bone_scale *scales, float doubt) {
    metrics_distortion total = {0};
    double rest_area = 0;
    double error = 0;
    double stretch = 0;
    for (int32_t t = 0; t < mesh->triangle_count; t++) {
        metrics_triangle triangle;
        if (metrics_measure_triangle(mesh, t, positions, scales, &triangle)) {
            rest_area += triangle.rest_area;
            error += (double)triangle.rest_area * fabsf(triangle.area);
            stretch += (double)triangle.rest_area * triangle.stretch;
            total.flipped += triangle.facing < 0;
            total.doubtful += fabsf(triangle.facing) <= doubt;
        }
    }
    total.rest_area = (float)rest_area;
    total.area_error = rest_area > 0 ? (float)(error / rest_area) : 0;
    total.stretch = rest_area > 0 ? (float)(stretch / rest_area) : 0;
    return total;
}

/* Weighted means of poses. The layers are taken in one at a time, each by its share of the weight
 * so far. Every pose in the mean is whole, with what its layer does not key taken from the pose
 * underneath, so a crossfade never dips towards the setup pose. */
#include "animation/layers.h"

#include <string.h>

/* The unit of limber_layer.turns: a byte covers eight turns each way. */
#define TURN_UNIT (LIMBER_PI / 8)

typedef struct mean {
    const limber_rig *rig;
    limber_interpolation interpolation;
    float *cells;
    float weight, heaviest;
    float *moduli; /* for DLB, by bone: the modulus of the sum so far */
} mean;

size_t limber_layers_scratch_size(const limber_rig *rig) {
    const size_t blend = (2 * (size_t)rig->cell_count + (size_t)rig->bone_stride) * sizeof(float) +
                         limber_channels_size(rig);
    const size_t order = limber_draw_order_scratch_size(rig);
    return blend > order ? blend : order;
}

/* Adds whole turns to a pose's rotations, so that each is the short way from the mean: or, if it
 * was blended before, the same way as it was then. A layer that stays half on would wind up without
 * end like that, so it is brought back once it is three quarters of a turn away. */
static void unwind(const mean *sum, float *pose, const limber_layer *layer) {
    const int32_t row = limber_bone_cell(sum->rig, LIMBER_ROW_ROTATION, 0);
    const float farthest = layer->fading ? INT8_MAX * TURN_UNIT : 0.75f * LIMBER_FULL_TURN;
    for (int32_t bone = 0; bone < sum->rig->counts[LIMBER_BONES]; bone++) {
        const float shortest = limber_wrap(pose[row + bone] - sum->cells[row + bone]);
        const float before = layer->turns ? (float)layer->turns[bone] * TURN_UNIT : 0;
        const float as_before = before + limber_wrap(shortest - before);
        const float apart = fabsf(as_before) <= farthest ? as_before : shortest;
        pose[row + bone] = sum->cells[row + bone] + apart;
        if (layer->turns) {
            layer->turns[bone] = (int8_t)limber_nearest_whole(
                limber_clamp(apart * (1 / TURN_UNIT), -INT8_MAX, INT8_MAX));
        }
    }
}

/* Blends each bone's position and rotation as one rigid motion, into both the mean and the pose, so
 * that interpolating the cells afterwards leaves them alone. */
static void blend_motions(const mean *sum, float *pose, float weight) {
    const int32_t stride = sum->rig->bone_stride;
    for (int32_t bone = 0; bone < sum->rig->counts[LIMBER_BONES]; bone++) {
        const int32_t x = LIMBER_ROW_X * stride + bone;
        const int32_t y = LIMBER_ROW_Y * stride + bone;
        const int32_t rotation = LIMBER_ROW_ROTATION * stride + bone;
        /* Beyond a half turn the arc would swing ever wider, so the rest is turned on the spot. */
        const float apart = pose[rotation] - sum->cells[rotation];
        const float arc = limber_clamp(apart, -0.9999f * LIMBER_PI, 0.9999f * LIMBER_PI);
        const float share = weight / (sum->weight + weight);
        const limber_dcn from =
            limber_dcn_translation(limber_vec2_make(sum->cells[x], sum->cells[y]));
        const limber_dcn to = limber_dcn_motion(arc, limber_vec2_make(pose[x], pose[y]));
        limber_dcn result = from;
        if (sum->interpolation == LIMBER_INTERPOLATE_SLERP) {
            result = limber_dcn_slerp(from, to, share);
        } else {
            const limber_dcn total = limber_dcn_add(limber_dcn_scale(from, sum->moduli[bone]),
                                                    limber_dcn_scale(to, weight));
            sum->moduli[bone] = limber_dcn_modulus(total);
            (void)limber_dcn_normalize(total, &result);
        }
        pose[x] = sum->cells[x] = limber_tame(limber_dcn_offset(result).x);
        pose[y] = sum->cells[y] = limber_tame(limber_dcn_offset(result).y);
        pose[rotation] = sum->cells[rotation] += limber_dcn_angle(result) + share * (apart - arc);
    }
}

static void start_mean(mean *sum, const float *pose, float weight) {
    memcpy(sum->cells, pose, (size_t)sum->rig->cell_count * sizeof(float));
    sum->weight = sum->heaviest = weight;
    for (int32_t bone = 0; bone < sum->rig->bone_stride; bone++) {
        sum->moduli[bone] = weight;
    }
}

/* Returns whether the layer is the heaviest so far. */
static bool add_to_mean(mean *sum, float *pose, const limber_layer *layer) {
    if (sum->weight == 0) {
        start_mean(sum, pose, layer->weight);
        return true;
    }
    if (!layer->additive) {
        unwind(sum, pose, layer);
    }
    if (sum->interpolation != LIMBER_INTERPOLATE_LINEAR) {
        blend_motions(sum, pose, layer->weight);
    }
    const bool leads = layer->weight >= sum->heaviest;
    sum->heaviest = limber_max(sum->heaviest, layer->weight);
    sum->weight += layer->weight;
    const float shares[2] = {layer->weight / sum->weight, leads ? 1.0f : 0.0f};
    const uint8_t *kinds = sum->rig->cell_kinds;
    float *cells = sum->cells;
    for (int32_t i = 0; i < sum->rig->cell_count; i++) {
        cells[i] =
            limber_lerp(cells[i], pose[i], kinds[i] == LIMBER_CELL_HELD ? shares[1] : shares[0]);
    }
    return leads;
}

/* Returns the heaviest layer, or NULL if the pose underneath outweighs them. */
static const limber_layer *blend_cells(limber_instance *instance, const limber_layer *layers,
                                       int32_t count, limber_interpolation interpolation) {
    const limber_rig *rig = instance->rig;
    const size_t size = (size_t)rig->cell_count * sizeof(float);
    float stack[LIMBER_STACK_ITEMS(float)];
    float *underneath = memcpy(limber_scratch(instance, stack), instance->animated.cells, size);
    float *pose = underneath + rig->cell_count;
    mean sum = {rig, interpolation, instance->animated.cells, .moduli = pose + rig->cell_count};

    float remainder = 1;
    for (int32_t i = 0; i < count; i++) {
        remainder -= layers[i].weight;
    }
    start_mean(&sum, underneath, remainder > 1e-6f ? remainder : 0);
    const limber_layer *leader = NULL;
    for (const limber_layer *layer = layers; layer < layers + count; layer++) {
        if (layer->weight > 0) {
            memcpy(pose, underneath, size);
            if (layer->animation) {
                limber_layer whole = *layer;
                whole.weight = 1;
                limber_overlay_cells(rig, pose, &whole, sum.moduli + rig->bone_stride);
            }
            leader = add_to_mean(&sum, pose, layer) ? layer : leader;
        }
    }
    return leader;
}

void limber_blend_layers(limber_instance *instance, const limber_layer *layers, int32_t count,
                         limber_interpolation interpolation) {
    const limber_layer *leader = blend_cells(instance, layers, count, interpolation);
    limber_apply_deforms(instance, &instance->animated, layers, count);
    if (leader && leader->animation) {
        limber_apply_sequences(instance, &instance->animated, leader);
        limber_apply_draw_order(instance, &instance->animated, leader);
        limber_start_groups(instance, leader);
    }
}

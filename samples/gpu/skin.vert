#version 300 es
// DLB for a vertex with any number of bones. With x_i the place where bone i alone would carry the
// vertex, r_i the rotor of that bone's turn since the rest pose, and ~ the complex conjugate:
//
//     LBS:  sum w_i x_i
//     DLB:  sum (w_i ~r_i x_i) / sum (w_i ~r_i), times sum w_i
precision highp float;
precision highp sampler2D;

uniform sampler2D palette;    // a row of three texels for each limber_palette_bone
uniform sampler2D influences; // a texel each, row after row: bone, x, y, weight
uniform float dlb;            // limber_part's
uniform mat3 to_clip;         // from rig space: the placement, then the camera

layout(location = 0) in ivec2 run; // the vertex's first influence, and how many it has
layout(location = 1) in vec2 page_uv;

out vec2 skinned; // in rig space, for transform feedback
out vec2 uv;

const float EASE_ARC = 0.08715574; // the cosine between the rotors of bones 170 degrees apart
const float EASE_AREA = 0.02;

vec2 mul(vec2 a, vec2 b) {
    return vec2(a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x);
}

vec2 conjugate(vec2 a) {
    return vec2(a.x, -a.y);
}

void main() {
    vec2 linear = vec2(0), turned = vec2(0), rotor_sum = vec2(0);
    float weight_sum = 0.0;

    // How far apart the bones are. The extreme rotors are kept relative to the first.
    vec2 first = vec2(0), lowest = vec2(1, 0), highest = vec2(1, 0);
    float least_area = 1e37, greatest_area = -1e37, greatest_size = 1e-12;

    int width = textureSize(influences, 0).x;
    for (int i = run.x; i < run.x + run.y; i++) {
        vec4 influence = texelFetch(influences, ivec2(i % width, i / width), 0);
        int bone = int(influence.x);
        float weight = influence.w;
        if (weight == 0.0) {
            continue;
        }
        vec4 axes = texelFetch(palette, ivec2(0, bone), 0);
        vec4 motion = texelFetch(palette, ivec2(1, bone), 0);  // origin, rotor
        vec2 stretch = texelFetch(palette, ivec2(2, bone), 0).xy; // area, size

        // r and -r are the same turn: take the one nearer to the first bone's.
        first = first == vec2(0) ? motion.zw : first;
        vec2 rotor = dot(motion.zw, first) < 0.0 ? -motion.zw : motion.zw;

        vec2 carried = weight * (influence.yz * mat2(axes) + motion.xy);
        linear += carried;
        turned += mul(conjugate(rotor), carried);
        rotor_sum += weight * rotor;
        weight_sum += weight;

        vec2 relative = mul(conjugate(first), rotor);
        lowest = relative.y < lowest.y ? relative : lowest;
        highest = relative.y > highest.y ? relative : highest;
        least_area = min(least_area, stretch.x);
        greatest_area = max(greatest_area, stretch.x);
        greatest_size = max(greatest_size, stretch.y);
    }

    // Ease to LBS where a sign would jump: near 180 degrees, and as a bone flattens or mirrors.
    float amount = dlb * smoothstep(0.0, EASE_ARC, dot(lowest, highest)) *
                   smoothstep(0.0, EASE_AREA, max(least_area, -greatest_area) / greatest_size);
    skinned = linear;
    if (amount > 0.0) {
        vec2 dual = mul(turned, rotor_sum) * weight_sum / dot(rotor_sum, rotor_sum);
        skinned = mix(linear, dual, amount);
    }
    gl_Position = vec4((to_clip * vec3(skinned, 1)).xy, 0, 1);
    uv = page_uv;
}

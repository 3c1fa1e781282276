#version 300 es
// Tints a premultiplied page with a light and a dark colour.
precision highp float;

uniform sampler2D page;
uniform bool textured;
uniform vec4 color;
uniform vec3 dark;

in vec2 uv;
out vec4 pixel;

void main() {
    vec4 texel = textured ? texture(page, uv) : vec4(1);
    pixel = vec4(texel.rgb * color.rgb + (texel.a - texel.rgb) * dark, texel.a) * color.a;
}

#version 450

#include "baked.glsl"

layout(location = 0) in float depth;
layout(location = 0) out vec2 texel;

void main() {
    texel = ltcShadowTexel(depth, gl_FrontFacing, false);
}

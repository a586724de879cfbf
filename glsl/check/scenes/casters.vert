#version 450
// The depth pass. The instance is the view.

#include "baked.glsl"

layout(push_constant) uniform Constants {
    vec4 lightCentre;
    vec4 lightX;
    vec4 lightY;
};

#include "check/scenes/maps.glsl"

layout(location = 0) out float depth;

void main() {
    gl_Position = ltcShadowClip(sceneMaps(), gl_InstanceIndex, corners[1 + gl_VertexIndex].xyz);
    depth = gl_Position.w;
}

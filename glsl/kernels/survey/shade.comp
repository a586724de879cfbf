#version 450
// A task's rectangle, shaded as the include would by the method that "method.glsl" defines.

#include "kernels/survey/task.glsl"
#include "method.glsl"

mat2x4 perform(Task task) {
    LtcLobe lobe = LtcLobe(false, task.view.xyz, task.alpha.xy, task.alpha.zw, max(task.view.w, LTC_ALBEDO_MIN), 0.0);
    vec3 c = task.centre.xyz;
    vec3 x = task.x.xyz;
    vec3 y = task.y.xyz;
    return mat2x4(ltcQuadIntegrals(lobe, lobe.view, c - x - y, c + x - y, c + x + y, c - x + y, false).xxxx, vec4(0.0));
}

#version 450
// The BRDF as it was written, towards a task's centre.

#include "kernels/survey/task.glsl"

mat2x4 perform(Task task) {
    return mat2x4(vec4(ltcBrdfAsWritten(task.view.xyz, task.centre.xyz, task.alpha.xy)), vec4(0.0));
}

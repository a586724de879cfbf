#version 450
// The BRDF's integral over a task's rectangle.

#define OWN_BRDF
#define LIGHT_QUAD
#define AIM_BY_AREA
#include "kernels/survey/task.glsl"
#include "truth/integrate.glsl"

mat2x4 perform(Task task) {
    Light light = Light(task.centre.xyz, task.x.xyz, task.y.xyz, vec2(0.0));
    Lattice point = pointAt(firstSample, samples, SHIFT);
    mat2x3 mean = monteCarlo(makeGuides(task.view.xyz, task.alpha.zw), task.alpha.xy, light, false, point, passSamples);
    return mat2x4(vec4(mean[0].x * float(passSamples) / float(samples)), vec4(0.0));
}

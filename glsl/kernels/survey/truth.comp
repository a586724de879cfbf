#version 450
// The BRDF's integral over a task's rectangle, by Monte Carlo. Points on the light join the proposal's directions.

#include "kernels/survey/task.glsl"
#include "kernels/survey/sampler.glsl"

mat2x4 perform(Task task) {
    Proposal proposal = makeProposal(task);
    Lattice point = firstPointOfPass();
    vec3 normal = cross(task.x.xyz, task.y.xyz);
    float sum = 0.0;
    for (uint i = 0u; i < passSamples; i++) {
        vec2 place = vec2(enclosedShare(point), fract(point.position * 0.618034)) * 2.0 - 1.0;
        for (int strategy = 0; strategy < 4; strategy++) {
            vec3 light = normalize(task.centre.xyz + place.x * task.x.xyz + place.y * task.y.xyz);
            light = strategy < 3 ? propose(proposal, strategy, point) : light;
            float facing = dot(normal, light);
            float reach = dot(normal, task.centre.xyz) / facing;
            vec3 offset = light * reach - task.centre.xyz;
            bool inside = abs(dot(offset, task.x.xyz)) <= dot(task.x.xyz, task.x.xyz) && abs(dot(offset, task.y.xyz)) <= dot(task.y.xyz, task.y.xyz);
            if (light.z > 1e-5 && facing < 0.0 && inside) {
                sum += ltcBrdf(task.view.xyz, light, task.alpha.xy) / (proposalPdf(proposal, light) - reach * reach / (4.0 * facing));
            }
        }
        advance(point);
    }
    return mat2x4(vec4(sum / float(samples)), vec4(0.0));
}

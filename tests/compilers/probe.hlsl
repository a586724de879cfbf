// Shades each case of cases.js. probe.glsl does the same in GLSL.
#include "ltc.hlsl"
#include "sizes.h"

Texture3D<float4> table : register(t0);
Buffer<float4> cases : register(t1);
SamplerState tableSampler : register(s0);
RWBuffer<float4> results : register(u0);

[numthreads(GROUP_SIZE, 1, 1)]
void main(uint3 thread : SV_DispatchThreadID) {
    uint from = thread.x * CASE_VECTORS;
    float3 view = cases[from].xyz;
    float2 alpha = cases[from + 1].xy;
    bool twoSided = cases[from + 1].z > 0.0;
    float3 p0 = cases[from + 2].xyz;
    float3 p1 = cases[from + 3].xyz;
    float3 p2 = cases[from + 4].xyz;
    float3 p3 = cases[from + 5].xyz;

    uint to = thread.x * RESULT_VECTORS;
    LtcLobe lobe = ltcLookup(table, tableSampler, view, alpha);
    results[to] = float4(ltcQuadIntegrals(lobe, view, p0, p1, p2, p3, twoSided), 1.0);
    results[to + 1] = float4(ltcQuadQuick(view, alpha, p0, p1, p2, p3, twoSided), 1.0);
    results[to + 2] = float4(ltcQuadPrecise(view, alpha, p0, p1, p2, p3, twoSided), 0.0, 1.0);
}

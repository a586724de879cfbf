// The interface of glsl/check/verify/probe.comp. The test puts the include and the tables before this, and fills in the
// two names in capitals.

struct Case {
    float4 view;
    float4 alpha;
    float4 corners[8];
};

[[vk::binding(0)]] StructuredBuffer<Case> cases;
[[vk::binding(1)]] RWStructuredBuffer<float4> results;
[[vk::binding(5)]] SamplerState tableSampler;
[[vk::binding(6)]] Texture2D<float4> emission;
[[vk::binding(7)]] SamplerState emissionSampler;

[numthreads(64, 1, 1)]
void main(uint3 id : SV_DispatchThreadID) {
    Case c = cases[id.x];
    float3 view = c.view.xyz;
    float2 alpha = c.alpha.xy;
    float3 p0 = c.corners[0].xyz;
    float3 p1 = c.corners[1].xyz;
    float3 p2 = c.corners[2].xyz;
    float3 p3 = c.corners[3].xyz;
    float3 corners[8] = { p0, p1, p2, p3, c.corners[4].xyz, c.corners[5].xyz, c.corners[6].xyz, c.corners[7].xyz };
    int count = int(c.alpha.z);
    float radius = c.alpha.w;
    LtcLobe lobe = ltcLookup(TABLES, tableSampler, view, alpha);
    results[id.x] = float4(EXPRESSION);
}

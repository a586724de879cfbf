// A pixel shader around calls.inc. scripts/check-compilers declares the tables and fills in the names in capitals.
// For a preset with no table, it takes out the lookup.
#include "ltc.hlsl"

SamplerState tableSampler;
Texture2D<float4> emission;
SamplerState emissionSampler;

cbuffer Light {
    float3 corners[8];
    int count;
    float radius;
};

float4 main(float3 view : TEXCOORD0, float2 alpha : TEXCOORD1) : SV_Target {
    float3 p0 = corners[0];
    float3 p1 = corners[1];
    float3 p2 = corners[2];
    float3 p3 = corners[3];
    bool twoSided = radius > 1.0;
    LtcLobe lobe = ltcLookup(TABLES, tableSampler, view, alpha);
    float sum = 0.0;
    CALLS
    return float4(sum, 0.0, 0.0, 1.0);
}

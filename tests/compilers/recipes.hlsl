// A pixel shader around the recipes of docs/engines.md, which scripts/check-compilers takes from that page.
#include "unity.hlsl"

// Unreal makes a function of a custom node, with the inputs as its parameters.
float3 customNode(float3 Position, float3 Normal, float3 Tangent, float3 View, float3 BaseColor, float Metallic,
                  float Roughness, float Anisotropy, float4 Centre, float4 HalfY, float4 HalfZ, float4 Radiance) {
#include "unreal.hlsl"
}

cbuffer Inputs {
    float4 light[4];
    float3 colour;
    float3 material;
};

float4 main(float3 position : TEXCOORD0, float3 normal : TEXCOORD1, float3 tangent : TEXCOORD2, float3 view : TEXCOORD3)
    : SV_Target {
    float3 unity;
    AreaLight_float(position, normal, tangent, view, colour, material.x, material.y, material.z, unity);
    float3 unreal = customNode(position, normal, tangent, view, colour, material.x, material.y, material.z,
                               light[0], light[1], light[2], light[3]);
    return float4(unity + unreal, 1.0);
}

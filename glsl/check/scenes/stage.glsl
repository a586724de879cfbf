// The camera, the surface and the light of a test scene, in a fragment shader. src/check/scenes/writer/mesh.rs builds the same surfaces.
// Needs check/scenes/constants.glsl, which src/check/scenes/writer/painter.rs writes.

#if !defined(LIGHT_DISK) && !defined(LIGHT_SPHERE) && !defined(LIGHT_LINE)
#define LIGHT_QUAD
#endif
#include "truth/light.glsl"
#include "check/scenes/casters.glsl"

layout(push_constant) uniform Constants {
    vec4 eye;         // w: the tangent of half the field of view
    vec4 forward;
    vec4 lightCentre;
    vec4 lightX;
    vec4 lightY;
    vec4 material;    // alpha.x, alpha.y, the tangent's rotation, and the share of shadow rays for the diffuse term
    uint surface;
    uint fault;       // which mistake to make, or 0
    uint samples;
    uint pass;
    uint guardTrips;
};

layout(location = 0) in vec2 screen;

// The three integrals of the include's functions, and the sum of the pixel's REGION_ bits.
layout(location = 0) out vec4 result;

// Nearer to the ball's outline than this n.v, normals turn so fast that engines roughen the material a great deal.
const float RIM = 0.35;

struct Hit {
    vec3 position;
    vec3 normal;
    vec4 tangent; // as in glTF
    vec3 view;
    uint region;  // 0 off the surface
};

Hit trace() {
    vec3 right = normalize(cross(forward.xyz, vec3(0.0, 1.0, 0.0)));
    vec3 ray = normalize(forward.xyz + eye.w * (screen.x * right + screen.y * cross(right, forward.xyz)));
    Hit hit = Hit(vec3(0.0), vec3(0.0), vec4(1.0, 0.0, 0.0, 1.0), -ray, REGION_SURFACE);
    bool misses;
    if (surface == SURFACE_BALL) {
        vec3 nearest = eye.xyz - ray * dot(eye.xyz, ray);
        float squaredCosine = 1.0 - dot(nearest, nearest);
        hit.position = hit.normal = nearest - ray * sqrt(max(squaredCosine, 0.0));
        hit.tangent.xyz = normalize(vec3(hit.normal.z, 0.0, -hit.normal.x));
        hit.region |= squaredCosine < RIM * RIM ? REGION_DISPUTED : 0u;
        misses = squaredCosine <= 0.0;
    } else {
        hit.normal = surface == SURFACE_WALL ? vec3(0.0, 0.0, 1.0) : vec3(0.0, 1.0, 0.0);
        float descent = -dot(ray, hit.normal);
        hit.position = eye.xyz + ray * (dot(eye.xyz, hit.normal) / max(descent, 1e-6));
        // A light that stands on the floor must not sink into it by rounding.
        hit.position *= 1.0 - hit.normal;
        misses = descent <= 0.0 || any(greaterThan(abs(hit.position), vec3(PLANE_HALF_SIDE)));
        if (surface == SURFACE_MIRRORED_FLOOR && hit.position.x < 0.0) {
            hit.tangent = -hit.tangent;
            hit.region |= REGION_MIRRORED;
        }
    }

    vec2 first = firstSolid(eye.xyz, ray, misses ? 1e9 : distance(hit.position, eye.xyz));
    if (first.y > 0.0) {
        Solid solid = solids[int(first.y)];
        hit.position = eye.xyz + ray * first.x;
        vec3 outward = (hit.position - solid.centre.xyz) / solid.halves.xyz;
        vec3 sizes = abs(outward);
        int axis = sizes.x > max(sizes.y, sizes.z) ? 0 : sizes.y > sizes.z ? 1 : 2;
        bool isBall = solid.centre.w > 0.0;
        hit.normal = isBall ? normalize(outward) : mat3(1.0)[axis] * sign(outward);
        hit.tangent.xyz = isBall ? normalize(vec3(outward.z, 0.0, -outward.x)) : mat3(1.0)[axis == 0 ? 2 : 0];
        hit.region += REGION_FACE * uint(3 * int(first.y) + (isBall ? 0 : axis));
        misses = false;
    }

    // Some renderers draw the light itself, from either side.
    vec3 front = cross(lightX.xyz, lightY.xyz);
    vec3 centre = lightCentre.xyz - eye.xyz;
    bool crosses = hitsLight(Light(centre, lightX.xyz * -sign(dot(front, centre)), lightY.xyz, vec2(0.0)), ray);
    bool isBehind = dot(front, hit.position - lightCentre.xyz) <= 0.0;
    hit.region |= crosses && isBehind == (dot(front, centre) < 0.0) ? REGION_DISPUTED : 0u;
    hit.region |= isBehind ? REGION_BEHIND_LIGHT : 0u;
    hit.region = misses ? 0u : hit.region;
    return hit;
}

// The light as the point sees it in the tangent frame.
Light lightFrom(Hit hit, mat3 worldToTangent) {
    return Light(worldToTangent * (lightCentre.xyz - hit.position), worldToTangent * lightX.xyz, worldToTangent * lightY.xyz, vec2(0.0));
}

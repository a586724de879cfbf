#version 450
// A test scene's ground truth, or with `fault` what one mistake makes of it. It shares nothing with the include.
// The region is -1 if the driver cut a loop short.

#include "check/scenes/constants.glsl"
#include "kernels/loop_guard.glsl"
#include "check/scenes/stage.glsl"

// Where shadow rays start, and their frame. Without `shadows` nothing stops them.
vec3 origin;
mat3 tangentToWorld;
bool shadows;

// No caster is so near a round light that its far side would matter.
bool arrives(Light light, vec3 direction) {
#if defined(LIGHT_SPHERE)
    vec3 normal = light.centre;
#elif defined(LIGHT_LINE)
    vec3 normal = cross(light.x, cross(light.centre, light.x));
#else
    vec3 normal = cross(light.x, light.y);
#endif
    return !shadows || firstSolid(origin, tangentToWorld * direction, dot(normal, light.centre) / dot(normal, direction)).y == 0.0;
}

#define ARRIVES arrives
#include "truth/integrate.glsl"

Lattice start() {
    return firstPoint(samples, fract(shiftOf(gl_FragCoord.xy) + shiftOf(vec2(pass, 0.0))));
}

// One edge's term in Lambert's formula.
float edgeShare(vec3 from, vec3 to) {
    vec3 normal = cross(to, from);
    float sine = length(normal);
    return sine > 0.0 ? atan(sine, dot(from, to)) * normal.z / (2.0 * PI * sine) : 0.0;
}

// The cosine-weighted share of the sky that a light's front covers. Unclipped, what is under the horizon is negative.
float diffuseShare(Light light, bool clipped) {
    vec3 corners[4] = vec3[](-light.x - light.y, light.x - light.y, light.x + light.y, light.y - light.x);
    vec3 setting = vec3(0.0);
    vec3 rising = vec3(0.0);
    float sum = 0.0;
    for (int i = 0; i < 4; i++) {
        vec3 from = light.centre + corners[i];
        vec3 to = light.centre + corners[(i + 1) & 3];
        if (clipped && from.z < 0.0 && to.z < 0.0) {
            continue;
        } else if (clipped && from.z < 0.0) {
            from = rising = mix(from, to, from.z / (from.z - to.z));
        } else if (clipped && to.z < 0.0) {
            to = setting = mix(from, to, from.z / (from.z - to.z));
        }
        sum += edgeShare(from, to);
    }
    return sum + edgeShare(setting, rising);
}

// The integral at F = 1 and its Schlick-weighted part.
vec2 specular(vec3 view, Light light, bool wholeSky) {
    return transpose(monteCarlo(makeGuides(view, material.xy), material.xy, light, wholeSky, start(), samples))[0];
}

// Sums over the light: of the cosine over pi where it is in view, and anywhere, and then the same for its solid angle.
vec4 cover(Light light) {
    Aim aim = aimAt(light);
    Lattice point = start();
    vec4 sum = vec4(0.0);
    for (uint i = 0u; i < samples; i++) {
        vec3 direction = sampleAim(aim, point);
        if (direction.z > 0.0 && hitsLight(light, direction)) {
            sum += vec2(arrives(light, direction), 1.0).xyxy * vec2(direction.z / PI, 1.0).xxyy / aimPdf(aim, direction);
        }
        advance(point);
    }
    return sum / float(samples);
}

vec3 integrate(vec3 view, Light light) {
#ifdef LIGHT_QUAD
    if (dot(cross(light.x, light.y), light.centre) >= 0.0 || light.centre.z + abs(light.x.z) + abs(light.y.z) <= 0.0) {
        return vec3(0.0);
    }
    vec4 sums = shadows ? cover(light) + 1e-20 : vec4(1.0);
    float diffuse = max(diffuseShare(light, true), 0.0);
#else
    vec4 sums = cover(light) + 1e-20;
    float diffuse = sums.y;
#endif
    shadows = shadows && fault != FAULT_ONE_FACTOR;
    vec3 ratios = fault == FAULT_ONE_FACTOR ? vec3(sums.z / sums.w) : vec3(1.0, 1.0, sums.x / sums.y);
    return vec3(specular(view, light, false), diffuse) * ratios;
}

void main() {
    Hit hit = trace();
    if (hit.region == 0u) {
        result = vec4(0.0);
        return;
    }
    vec3 bitangent = cross(hit.normal, hit.tangent.xyz) * (fault == FAULT_UNSIGNED_TANGENT ? 1.0 : hit.tangent.w);
    vec3 brushing = mat2x3(hit.tangent.xyz, bitangent) * unitCircle(material.z / (2.0 * PI));
    mat3 frame = transpose(mat3(brushing, cross(hit.normal, brushing), hit.normal));
    vec3 view = frame * hit.view;
    view.z = max(view.z, 1e-4);
    Light light = lightFrom(hit, frame);
    origin = hit.position + 1e-4 * hit.normal;
    tangentToWorld = transpose(frame);
    shadows = solids[0].centre.w > 0.0 && fault != FAULT_NO_SHADOW;
    if (fault == FAULT_TWO_SIDED && (hit.region & REGION_BEHIND_LIGHT) != 0u) {
        light.x = -light.x;
    }

    vec3 integrals = integrate(view, light);
    if (fault == FAULT_LIT_FROM_BELOW) {
        const vec3 UP = vec3(1.0, 1.0, -1.0);
        integrals += integrate(view, Light(light.centre * UP, -light.x * UP, light.y * UP, light.doors));
    } else if (fault == FAULT_UNCLIPPED && (hit.region & REGION_BEHIND_LIGHT) == 0u) {
        integrals.z = abs(diffuseShare(light, false));
    } else if (fault == FAULT_NO_FRESNEL) {
        integrals.y = 0.0;
    } else if (fault == FAULT_MEAN_FRESNEL) {
        vec2 albedos = specular(view, light, true);
        integrals.y = integrals.x * albedos.y / max(albedos.x, 1e-9);
    } else if (fault == FAULT_VIEW_FRESNEL) {
        integrals.y = integrals.x * schlickWeight(view.z);
    }
    result = vec4(integrals, loopsWereCut(guardTrips) ? -1.0 : float(hit.region));
}

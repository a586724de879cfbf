// The solids of a scene, as rays meet them. src/check/scenes/writer/casters.rs packs them.

struct Solid {
    vec4 centre; // w: 1 for a ball. In the first entry, which is no solid, their number.
    vec4 halves;
};

layout(std430, binding = 0) readonly buffer Solids { Solid solids[]; };

// How far along the unit vector `ray` a solid is entered, or a negative number.
float entry(Solid solid, vec3 from, vec3 ray) {
    vec3 offset = solid.centre.xyz - from;
    if (solid.centre.w > 0.0) {
        vec3 aside = cross(offset, ray);
        float square = solid.halves.x * solid.halves.x - dot(aside, aside);
        return square > 0.0 ? dot(offset, ray) - sqrt(square) : -1.0;
    }
    vec3 slowness = 1.0 / mix(ray, vec3(1e-12), equal(ray, vec3(0.0)));
    vec3 near = offset * slowness - solid.halves.xyz * abs(slowness);
    vec3 far = offset * slowness + solid.halves.xyz * abs(slowness);
    float first = max(near.x, max(near.y, near.z));
    return first < min(far.x, min(far.y, far.z)) ? first : -1.0;
}

// The first solid within `reach`: x is its distance, and y its number or else 0.
vec2 firstSolid(vec3 from, vec3 ray, float reach) {
    vec2 first = vec2(reach, 0.0);
    for (int i = 1; i <= int(solids[0].centre.w); i++) {
        float found = entry(solids[i], from, ray);
        first = found > 0.0 && found < first.x ? vec2(found, i) : first;
    }
    return first;
}

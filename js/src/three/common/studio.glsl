// A rectangle's barn doors and its picture. `doors` holds their angle and their length, which is 0 without them. `place` is
// the picture's in the atlas: the uv of its corner, and its side, which is 0 without one.

// The part that the pixel sees. The columns are its centre and its half sides.
mat3 ltcbakeThroughDoors(vec3 centre, vec3 halfX, vec3 halfY, vec2 doors) {
    LtcRect rect = ltcBarnDoors(centre, halfX, halfY, doors.x, doors.y);
    vec2 size = rect.uv2 - rect.uv0;
    return mat3(0.5 * (rect.p0 + rect.p2), halfX * size.x, halfY * size.y);
}

LtcRect ltcbakePictured(mat3 frame, vec3 centre, vec3 halfX, vec3 halfY, vec2 doors, vec3 place) {
    LtcRect rect = ltcBarnDoors(frame * centre, frame * halfX, frame * halfY, doors.x, doors.y);
    rect.uv0 = place.xy + rect.uv0 * place.z;
    rect.uv2 = place.xy + rect.uv2 * place.z;
    return rect;
}

// The colour that a specular layer sees on the light.
vec3 ltcbakeReflectedColour(sampler2D emission, mat3 frame, vec3 view, vec2 alpha, vec3 centre, vec3 halfX, vec3 halfY, vec2 doors, vec3 place) {
    if (place.z == 0.0) {
        return vec3(1.0);
    }
    return ltcRectColourQuick(view, alpha, emission, ltcbakePictured(frame, centre, halfX, halfY, doors, place), false);
}

// The colour that a broad one sees.
vec3 ltcbakeScatteredColour(sampler2D emission, mat3 frame, vec3 centre, vec3 halfX, vec3 halfY, vec2 doors, vec3 place) {
    if (place.z == 0.0) {
        return vec3(1.0);
    }
    return ltcRectDiffuseColour(emission, ltcbakePictured(frame, centre, halfX, halfY, doors, place), false);
}

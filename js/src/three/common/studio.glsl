// A rectangle's barn doors and its picture. `doors` holds their angle and their length, which is 0 without them. `place` is
// the picture's in the atlas: the uv of its corner, and its side, which is 0 without one and negative in a mirror.

// The part that the pixel sees. The columns are its centre and its half sides.
mat3 ltcbakeThroughDoors(vec3 centre, vec3 halfX, vec3 halfY, vec2 doors) {
    LtcRect rect = ltcBarnDoors(centre, halfX, halfY, doors.x, doors.y);
    vec2 size = rect.uv2 - rect.uv0;
    return mat3(0.5 * (rect.p0 + rect.p2), halfX * size.x, halfY * size.y);
}

LtcRect ltcbakePictured(mat3 frame, vec3 centre, vec3 halfX, vec3 halfY, vec2 doors, vec3 place) {
    LtcRect rect = ltcBarnDoors(frame * centre, frame * halfX, frame * halfY, doors.x, doors.y);
    if (place.z < 0.0) {
        // The picture starts at the other side. Seen in that order, the corners face away.
        rect = LtcRect(rect.p1, rect.p0, rect.p3, rect.p2, vec2(1.0 - rect.uv2.x, rect.uv0.y), vec2(1.0 - rect.uv0.x, rect.uv2.y));
    }
    rect.uv0 = place.xy + rect.uv0 * abs(place.z);
    rect.uv2 = place.xy + rect.uv2 * abs(place.z);
    return rect;
}

// The colour that a specular layer sees on the light.
vec3 ltcbakeReflectedColour(sampler2D emission, mat3 frame, vec3 view, vec2 alpha, vec3 centre, vec3 halfX, vec3 halfY, vec2 doors, vec3 place) {
    if (place.z == 0.0) {
        return vec3(1.0);
    }
    return ltcRectColourQuick(view, alpha, emission, ltcbakePictured(frame, centre, halfX, halfY, doors, place), place.z < 0.0);
}

// The colour that a broad one sees.
vec3 ltcbakeScatteredColour(sampler2D emission, mat3 frame, vec3 centre, vec3 halfX, vec3 halfY, vec2 doors, vec3 place) {
    if (place.z == 0.0) {
        return vec3(1.0);
    }
    return ltcRectDiffuseColour(emission, ltcbakePictured(frame, centre, halfX, halfY, doors, place), place.z < 0.0);
}

// ---- Shadows from depth maps: the cameras, and what they write ----
//
// One texture holds four maps, each from an eye on the light. A map shows the point q, in the maps' frame and relative
// to its eye, at zoom * q.xy / depth, where depth = q.z + fold * (|q.x| + |q.y|). With no fold that is one camera. With a
// fold of 1 it is half the sky, and each quarter of the map is still a plain perspective view. So there are always
// sixteen views, in four rows of four.

struct LtcShadowMaps {
    mat3 frame;    // from the world to the maps' axes
    vec3 origin;   // the light's middle, in the world
    vec3 first;    // the eyes stand at +-first +-second from there, in the maps' frame
    vec3 second;
    vec4 casters;  // their sphere, in that frame too
    float fold;
    float zoom;
    bool allRound; // whether the maps of -second look backwards, from the same two eyes
};

// `first` and `second` are in the world, and `front` is zero for a light that shines all round.
LtcShadowMaps ltcShadowMaps(vec3 origin, vec3 first, vec3 second, vec3 front, vec4 casters) {
    vec3 towards = casters.xyz - origin;
    // The sine of the angle under which every eye sees all the casters, about the direction to their middle.
    float sine = (casters.w + max(length(first + second), length(first - second))) * inversesqrt(ltcSquare(towards));
    bool narrow = sine < 0.85;
    LtcShadowMaps maps;
    maps.allRound = !narrow && dot(front, front) == 0.0;
    vec3 wide = maps.allRound ? ltcPerpendicular(ltcDirection(first)) : front;
    maps.frame = ltcWorldToTangent(narrow ? towards : wide, first, 0.0);
    maps.origin = origin;
    maps.first = ltcTransform(maps.frame, first);
    maps.second = ltcTransform(maps.frame, maps.allRound ? vec3(0.0) : second);
    maps.casters = vec4(ltcTransform(maps.frame, towards), casters.w);
    maps.fold = narrow ? 0.0 : 1.0;
    maps.zoom = narrow ? sqrt(1.0 - sine * sine) / max(sine, 1e-6) : 1.0;
    return maps;
}

// Each of these takes a light in the world, and a sphere about all that casts its shadows: the centre, and in w the
// radius. A flat light casts them to its front only.

// A rectangle or an ellipse. The eyes stand in its quarters, or in a row if it is long.
LtcShadowMaps ltcFlatShadowMaps(vec3 centre, vec3 halfAxisX, vec3 halfAxisY, vec4 casters) {
    bool wider = length(halfAxisX) > length(halfAxisY);
    vec3 longer = wider ? halfAxisX : halfAxisY;
    vec3 shorter = wider ? halfAxisY : halfAxisX;
    vec3 second = length(longer) > 2.5 * length(shorter) ? 0.25 * longer : 0.5 * shorter;
    return ltcShadowMaps(centre, 0.5 * longer, second, cross(ltcDirection(halfAxisX), ltcDirection(halfAxisY)), casters);
}

LtcShadowMaps ltcSphereShadowMaps(vec3 centre, float radius, vec4 casters) {
    vec3 towards = ltcDirection(casters.xyz - centre);
    vec3 side = ltcPerpendicular(towards) * (0.42 * radius);
    return ltcShadowMaps(centre, side, cross(towards, side), vec3(0.0), casters);
}

LtcShadowMaps ltcLineShadowMaps(vec3 p0, vec3 p1, vec4 casters) {
    return ltcShadowMaps(0.5 * (p0 + p1), 0.25 * (p1 - p0), 0.125 * (p1 - p0), vec3(0.0), casters);
}

// The clip-space position of a point of the world in one of the sixteen views, from 0 to 15. Draw that view into the
// column view & 3 and the row view >> 2 of the texture, where -1 in clip space is towards its first texel. No depth
// buffer is needed.
vec4 ltcShadowClip(LtcShadowMaps maps, int view, vec3 position) {
    vec2 quarter = vec2((view & 1) == 0 ? -1.0 : 1.0, (view & 4) == 0 ? -1.0 : 1.0);
    vec2 eye = vec2((view & 2) == 0 ? -1.0 : 1.0, (view & 8) == 0 ? -1.0 : 1.0);
    vec3 q = ltcTransform(maps.frame, position - maps.origin) - maps.first * eye.x - maps.second * eye.y;
    float depth = (maps.allRound ? q.z * eye.y : q.z) + maps.fold * dot(quarter, q.xy);
    return vec4(q.xy * (2.0 * maps.zoom) - quarter * depth, 1e-4 * maps.casters.w, depth);
}

// What a caster's fragment writes, from the w of its clip-space position. Clear the texture to 0, cull no faces, and
// blend with MAX. That leaves the nearest face of each winding, and between those two is solid. A sheet, which has no
// inside, writes both.
vec2 ltcShadowTexel(float depth, bool isFront, bool isSheet) {
    return vec2(isFront || isSheet ? 1.0 : 0.0, !isFront || isSheet ? 1.0 : 0.0) / depth;
}

// ---- Rays to a light, nearly in proportion to BRDF * cosine ----
// They meet the light from either side, and only above the horizon.

// The direction to the middle of what GGX sees of the parallelogram, by the quick tier's lap.
vec3 ltcMiddleSeen(LtcTarget goal, LtcHalfway space) {
    LtcClippedQuad quad = ltcClipTarget(goal);
    vec3 middle = vec3(0.0, 0.0, 1.0);
    if (quad.visible) {
        middle = ltcReflection(space, ltcQuadLap(space.view, space.stretch.xy, quad).plain);
    }
    return middle;
}

// The half vector is made linear about the unit vector `middle`.
LtcAim ltcAimGgx(LtcTarget goal, LtcHalfway space, vec3 middle) {
    // The factor brings a mirror's vectors to a size near 1.
    float scale = min(space.stretch.x, space.stretch.y);
    return ltcAimBells(
        goal, middle, ltcLinearHalf(space, middle, goal.centre * scale), ltcLinearHalf(space, middle, goal.x * scale),
        ltcLinearHalf(space, middle, goal.y * scale));
}

struct LtcRays {
    LtcTarget goal;
    LtcAim aim;
};

LtcRays ltcGgxRays(vec3 view, vec2 alpha, LtcTarget goal) {
    LtcRays rays;
    rays.goal = goal;
    LtcHalfway space = ltcHalfway(view, alpha);
    rays.aim = ltcAimGgx(goal, space, ltcMiddleSeen(goal, space));
    return rays;
}

// Call one of these once for each light. They take it as the quick functions do.

LtcRays ltcQuadRays(vec3 view, vec2 alpha, vec3 p0, vec3 p1, vec3 p2, vec3 p3) {
    return ltcGgxRays(view, alpha, ltcQuadTarget(p0, p1, p2, p3));
}

LtcRays ltcDiskRays(vec3 view, vec2 alpha, vec3 centre, vec3 halfAxisX, vec3 halfAxisY) {
    return ltcGgxRays(view, alpha, ltcDiskTarget(centre, halfAxisX, halfAxisY));
}

LtcRays ltcSphereRays(vec3 view, vec2 alpha, vec3 centre, float radius) {
    return ltcGgxRays(view, alpha, ltcSphereTarget(centre, radius));
}

LtcRays ltcLineRays(vec3 view, vec2 alpha, vec3 p0, vec3 p1, float radius) {
    return ltcGgxRays(view, alpha, ltcLineTarget(p0, p1, radius));
}

// Rays to the same light for the diffuse term, whose BRDF * cosine is direction.z / pi.
LtcRays ltcDiffuseRays(LtcRays specular) {
    LtcRays rays = specular;
    rays.aim = ltcAimCosine(rays.goal);
    return rays;
}

// From a density over u and v to one per steradian. It is 0 for a light that is edge-on or has no area.
float ltcPerSteradian(LtcTarget goal, vec2 uv, float density) {
    float volume = abs(ltcVolume(goal));
    float square = ltcSquare(ltcOnTarget(goal, uv));
    return volume > 1e-18 ? min(density * square * sqrt(square) / volume, 1e30) : 0.0;
}

// For two random numbers from 0 to 1, xyz: a point on the light, and w: the density of its direction per steradian, or
// 0 for a miss.
vec4 ltcRay(LtcRays rays, vec2 random) {
    vec2 breadth = ltcBreadth(rays.goal);
    float u = min(max(ltcDrawFromBell(rays.aim.across, random.x), breadth.x), min(breadth.y, 1.0));
    vec2 chord = ltcChord(rays.goal, u);
    LtcBell along = ltcChordBell(rays.aim, u, chord);
    vec2 uv = vec2(u, min(max(ltcDrawFromBell(along, random.y), chord.x), chord.y));
    float density = ltcBellDensity(rays.aim.across, u) * ltcBellDensity(along, uv.y);
    return vec4(ltcOnLight(rays.goal, uv), chord.y > chord.x ? ltcPerSteradian(rays.goal, uv, density) : 0.0);
}

// That density for any unit direction. It is 0 where the direction misses the light, and under the horizon.
float ltcRayDensity(LtcRays rays, vec3 direction) {
    LtcTarget goal = rays.goal;
    float facing = dot(cross(goal.x, goal.y), direction);
    vec2 uv = ltcWhere(goal, direction);
    vec2 chord = ltcChord(goal, uv.x);
    float density = ltcBellDensity(rays.aim.across, uv.x) * ltcBellDensity(ltcChordBell(rays.aim, uv.x, chord), uv.y);
    // The slack is for the rounding of a ray's own direction.
    bool meets = max(abs(uv.x) - 1.0, max(chord.x - uv.y, uv.y - chord.y)) < 1e-4 && chord.y > chord.x;
    return meets && facing * sign(ltcVolume(goal)) > 0.0 ? ltcPerSteradian(goal, uv, density) : 0.0;
}

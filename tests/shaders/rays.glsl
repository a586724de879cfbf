// What tests/suite/rays.rs measures. It becomes one macro, so it has no directives.

// The number of points tells the shape. `centre` and `size` are those of a ball that holds the light.
vec3 centre;
float size;

LtcRays raysTo(vec3 view, vec2 alpha, vec3 p[8], int count, float radius) {
    LtcTarget goal = ltcQuadTarget(p[0], p[1], p[2], p[3]);
    centre = count == 4 || count == 2 ? 0.5 * (p[1] + p[count == 4 ? 3 : 0]) : p[0];
    size = count == 3 ? max(length(p[1]), length(p[2])) : distance(p[0], centre) + radius;
    if (count < 4) {
        goal = count == 3 ? ltcDiskTarget(p[0], p[1], p[2]) : count == 2 ? ltcLineTarget(p[0], p[1], radius) : ltcSphereTarget(p[0], radius);
    }
    return ltcGgxRays(view, alpha, goal);
}

vec2 lattice(int i, int count) {
    return vec2((float(i) + 0.5) / float(count), fract(float(i) * 0.618034 + 0.3));
}

// The mean of a ray's weight and of its square, for GGX and then for the diffuse term.
vec4 moments(vec3 view, vec2 alpha, LtcRays rays) {
    LtcRays diffuse = ltcDiffuseRays(rays);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 987; i++) {
        vec4 a = ltcRay(rays, lattice(i, 987));
        vec4 b = ltcRay(diffuse, lattice(i, 987));
        float x = a.w > 0.0 ? ltcBrdf(view, normalize(a.xyz), alpha) / a.w : 0.0;
        float z = b.w > 0.0 ? normalize(b.xyz).z / (LTC_PI * b.w) : 0.0;
        sum += vec4(x, x * x, z, z * z);
    }
    return sum / 987.0;
}

// Pearson's statistic over 4 x 4 cells of the target and one for the misses, for rays that are drawn from `drawn`, against
// the integral of the density of `claimed`. In y, the share of rays that are at odds with ltcRayDensity or the light.
vec2 chiSquare(LtcRays drawn, LtcRays claimed) {
    const int RAYS = 1024;
    const int GRID = 120;
    vec2 cells[17];
    for (int i = 0; i < 17; i++) {
        cells[i] = vec2(0.0, i == 16 ? float(RAYS) : 0.0);
    }
    float odd = 0.0;
    uint state = 12345u;
    for (int i = 0; i < RAYS; i++) {
        uint first = state * 747796405u + 2891336453u;
        state = first * 747796405u + 2891336453u;
        vec4 ray = ltcRay(drawn, vec2(first >> 8u, state >> 8u) / 16777216.0);
        ivec2 cell = ivec2(clamp(2.0 * ltcWhere(drawn.goal, ray.xyz) + 2.0, 0.0, 3.5));
        cells[ray.w > 0.0 ? 4 * cell.y + cell.x : 16].x++;
        odd += float(ray.w > 0.0 && (abs(ltcRayDensity(drawn, normalize(ray.xyz)) / ray.w - 1.0) > 0.02 || distance(ray.xyz, centre) > 1.001 * size));
    }
    for (int i = 0; i < GRID * GRID; i++) {
        // The grid follows the chords, since the density is high where one is short.
        vec2 at = (vec2(i % GRID, i / GRID) + 0.5) / float(GRID);
        vec2 chord = ltcChord(drawn.goal, 2.0 * at.x - 1.0);
        vec2 uv = vec2(2.0 * at.x - 1.0, mix(chord.x, chord.y, at.y));
        vec3 place = ltcOnTarget(drawn.goal, uv);
        float area = 2.0 * max(chord.y - chord.x, 0.0) / float(GRID * GRID);
        float expected = float(RAYS) * ltcRayDensity(claimed, normalize(place)) * area * abs(ltcVolume(drawn.goal)) / pow(length(place), 3.0);
        ivec2 cell = ivec2(clamp(2.0 * uv + 2.0, 0.0, 3.5));
        cells[4 * cell.y + cell.x].y += expected;
        cells[16].y -= expected;
    }
    float sum = 0.0;
    for (int i = 0; i < 17; i++) {
        // A cell that expects few rays is judged as if it expected five.
        sum += (cells[i].x - cells[i].y) * (cells[i].x - cells[i].y) / max(cells[i].y, i == 16 ? 20.0 : 5.0);
    }
    return vec2(cells[16].x > 1000.0 ? -1.0 : sum, odd / float(RAYS));
}

// Of GGX's rays, of the diffuse ones, and of the first against the second's density.
vec4 chiSquares(vec3 view, vec2 alpha, LtcRays rays) {
    vec4 result = vec4(0.0);
    LtcRays diffuse = ltcDiffuseRays(rays);
    for (int i = 0; i < 3; i++) {
        vec2 found = chiSquare(i == 1 ? diffuse : rays, i == 0 ? rays : diffuse);
        result[i] = found.x;
        result.w = max(result.w, found.y);
    }
    return result;
}

// Something of everything, so that one value which is not finite shows.
vec4 sums(vec3 view, vec2 alpha, LtcRays rays) {
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 9; i++) {
        vec2 random = 0.5 * vec2(i % 3, i / 3);
        vec4 ray = ltcRay(rays, random);
        vec3 direction = normalize(vec3(random - 0.5, 0.2));
        sum += 1e-6 * (ray + ltcRay(ltcDiffuseRays(rays), random) + ltcRayDensity(rays, direction) + ltcBrdf(view, direction, alpha));
        LtcShadowRay shadowRay = ltcShadowRay(ltcNewShadow(view, alpha, rays, 0.5), random);
        sum.xyz += 1e-6 * (shadowRay.end + shadowRay.weights);
    }
    return sum;
}

// The three ratios where a wall hides the half of a rectangle that has its corners p0 and p3.
vec4 halfHidden(vec3 view, vec2 alpha, LtcRays rays) {
    LtcShadow shadow = ltcNewShadow(view, alpha, rays, 0.5);
    for (int i = 0; i < 610; i++) {
        LtcShadowRay ray = ltcShadowRay(shadow, ltcShadowRandom(ltcShadowNoise(alpha * 999.0), i, 610));
        shadow = ltcGather(shadow, ray, step(0.0, dot(ray.end - centre, rays.goal.x)));
    }
    return vec4(ltcShadowRatio(shadow.seen, shadow.whole), 0.0);
}

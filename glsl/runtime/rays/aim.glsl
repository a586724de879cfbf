// ---- Rays: where on a target a lobe looks ----
//
// Over a target, both a cosine lobe and GGX weigh about 1 / |o + u x + v y|^4: the first with the target's own vectors,
// and GGX with their stretched half vectors, made linear. Along a line that is near the bell (1 + t^2)^(-3/2), whose
// integral t / sqrt(1 + t^2) is as easy to invert. So u is drawn from one bell, and v from the bell along that chord.

// A bell, cut off at both ends of a stretch.
struct LtcBell {
    float peak;
    float width;
    vec2 ends; // its integral up to each
};

// A bell that is far from the stretch, or much wider, is nearly even there. It is given a width and a place at which its
// integral does not cancel.
LtcBell ltcBell(float peak, float width, vec2 stretch) {
    float span = max(stretch.y - stretch.x, 1e-12);
    float outside = max(stretch.x - peak, peak - stretch.y);
    LtcBell bell;
    bell.peak = clamp(peak, stretch.x - 2.0 * span, stretch.y + 2.0 * span);
    bell.width = clamp(max(width, 0.1 * outside), 1e-9 * span, 30.0 * span);
    vec2 t = (stretch - vec2(bell.peak)) / bell.width;
    bell.ends = t * inversesqrt(vec2(1.0) + t * t);
    return bell;
}

float ltcDrawFromBell(LtcBell bell, float random) {
    float integral = mix(bell.ends.x, bell.ends.y, random);
    return bell.peak + bell.width * integral * inversesqrt(max(1.0 - integral * integral, 1e-7));
}

float ltcBellDensity(LtcBell bell, float at) {
    float t = (at - bell.peak) / bell.width;
    float root = inversesqrt(1.0 + t * t);
    return root * root * root / max(bell.width * (bell.ends.y - bell.ends.x), 1e-18);
}

// The stiffness of the spring in ltcAimBells. It is chosen: with 1 a quad's rays are 5 % noisier, and with 0.6 they are 14 %.
const float LTC_AIM_SPRING = 1.5;

struct LtcAim {
    LtcBell across; // the bell of u
    vec2 ridge;     // a chord's bell peaks at v = x + y u
    vec3 valley;    // and its width is |(x + y u, z)|
};

// `middle` is the direction to the middle of what the lobe sees.
LtcAim ltcAimBells(LtcTarget goal, vec3 middle, vec3 o, vec3 x, vec3 y) {
    // The terms in 1e-14 keep a light of no width, or one that is very far, from overflowing.
    float scale = inversesqrt(ltcSquare(y) + 1e-14 * (dot(o, o) + dot(x, x)));
    vec3 along = y * scale;
    vec3 aside = cross(o * scale, along);
    vec3 turning = cross(x * scale, along);
    vec3 heading = ltcDirection(turning);
    LtcAim aim;
    aim.ridge = vec2(dot(o, along), dot(x, along)) * -scale;
    aim.valley = vec3(dot(aside, heading), dot(turning, heading), length(cross(aside, heading)));

    // A chord ends, so the ridge counts for less as it runs off the light. A spring to the middle's v stands for that.
    vec2 best = clamp(ltcWhere(goal, middle), vec2(-1.0), vec2(1.0));
    float spring = LTC_AIM_SPRING * length(o + x * best.x + y * best.y) * scale;
    float slack = spring * inversesqrt(1.0 + spring * spring);
    vec3 offset = vec3(aim.valley.x, aim.valley.z, slack * (aim.ridge.x - best.y));
    vec3 drift = vec3(aim.valley.y, 0.0, slack * aim.ridge.y);
    float square = ltcSquare(drift) + 1e-14 * dot(offset, offset);
    float peak = -dot(offset, drift) / square;
    aim.across = ltcBell(peak, length(offset + drift * peak) * inversesqrt(square), ltcBreadth(goal));
    return aim;
}

LtcClippedQuad ltcClipTarget(LtcTarget goal) {
    vec3 low = goal.centre - goal.y;
    vec3 high = goal.centre + goal.y;
    return ltcClipQuad(low - goal.x, low + goal.x, high + goal.x, high - goal.x, LTC_LEVEL);
}

LtcAim ltcAimCosine(LtcTarget goal) {
    LtcClippedQuad quad = ltcClipTarget(goal);
    vec3 middle = goal.centre;
    if (quad.visible) {
        middle = ltcAroundQuad(quad, sign(ltcVolume(goal))).formFactor;
    }
    return ltcAimBells(goal, middle, goal.centre, goal.x, goal.y);
}

LtcBell ltcChordBell(LtcAim aim, float u, vec2 chord) {
    return ltcBell(aim.ridge.x + aim.ridge.y * u, length(vec2(aim.valley.x + aim.valley.y * u, aim.valley.z)), chord);
}

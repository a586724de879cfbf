// ---- Tubes ----

// The factor by which an end's near side is to be stretched and its far side shrunk, for both to be equally far away.
float ltcEndBalance(LtcCone end) {
    return sqrt(max(length(end.centre.xyz - end.x.xyz), 1e-9) / max(length(end.centre.xyz + end.x.xyz), 1e-9));
}

// The same cone, with its angles spread evenly as the origin sees them. Close to a rim that is far from evenly on it.
LtcCone ltcBalancedEnd(LtcCone end, float balance) {
    vec4 front = (end.centre + end.x) * (0.5 * balance);
    vec4 back = (end.centre - end.x) * (0.5 / balance);
    LtcCone balanced = end;
    balanced.centre = front + back;
    balanced.x = front - back;
    return balanced;
}

vec2 ltcBalancedSpoke(vec2 spoke, float balance) {
    return normalize(vec2((1.0 + spoke.x) / balance - (1.0 - spoke.x) * balance, 2.0 * spoke.y));
}

// On a long, flat arc a corner outweighs its chords, and must move out less. The group "tube" of tools/tune fits this,
// over points within a few radii of a rim.
const float LTC_TUBE_DAMPING = 0.15;

// Chords stand for the arc at a tube's end: this many on each side of its middle. Each spans at most 45 degrees.
int ltcChords(bool capped) {
    return capped ? 4 : 2;
}

// The cosine and sine of one chord's angle, and the share by which the inner corners must move out for the chords to
// enclose as much as the arc does.
vec3 ltcChordStep(vec2 last, bool capped) {
    vec2 halved = ltcHalfAngle(last);
    vec2 turn = capped ? ltcHalfAngle(halved) : halved;
    float chords = float(ltcChords(capped));
    return vec3(turn, (ltcAngleOverSine(turn.x) - 1.0) * chords / (2.0 * chords - 1.0));
}

int ltcTubeCorners(LtcTube tube) {
    return 2 * (ltcChords(tube.capped0) + ltcChords(tube.capped1) + 1);
}

// A corner of the polygon that stands for a tube's outline. The one after the last is the first.
vec3 ltcTubeCorner(LtcTube tube, vec3 step0, vec3 step1, int number) {
    int wrapped = number < ltcTubeCorners(tube) ? number : 0;
    bool second = wrapped > 2 * ltcChords(tube.capped0);
    int chords = ltcChords(second ? tube.capped1 : tube.capped0);
    int place = wrapped - chords - (second ? 2 * ltcChords(tube.capped0) + 1 : 0);
    vec3 turn = second ? step1 : step0;
    vec2 spoke = abs(place) >= 2 ? ltcRotate(turn.xy, turn.xy) : vec2(1.0, 0.0);
    spoke = abs(place) == 1 || abs(place) == 3 ? ltcRotate(spoke, turn.xy) : spoke;
    vec2 last = second ? tube.last1 : tube.last0;
    spoke = abs(place) == chords ? last : spoke;
    LtcCone end = ltcTubeEnd(tube, second);
    vec3 corner = ltcOnCone(end, vec2(spoke.x, place < 0 ? -spoke.y : spoke.y)).xyz;
    float flatness = max(dot(end.y.xyz, end.y.xyz) - dot(end.x.xyz, end.x.xyz), 0.0) * turn.y * turn.y;
    float bulge = turn.z * dot(corner, corner) / max(dot(corner, corner) + LTC_TUBE_DAMPING * flatness, 1e-36);
    return corner + (corner - end.centre.xyz) * (abs(place) == chords ? 0.0 : bulge);
}

// A tube's cover, and in z its diffuse share.
vec3 ltcTubeCover(LtcLobe lobe, vec3 view, vec3 p0, vec3 p1, float radius) {
    LtcTube tube = ltcTube(p0, p1, radius);
    if (!tube.exists) {
        return vec3(0.0);
    }
    vec2 balance = vec2(ltcEndBalance(tube.end0), ltcEndBalance(tube.end1));
    tube.end0 = ltcBalancedEnd(tube.end0, balance.x);
    tube.end1 = ltcBalancedEnd(tube.end1, balance.y);
    tube.last0 = ltcBalancedSpoke(tube.last0, balance.x);
    tube.last1 = ltcBalancedSpoke(tube.last1, balance.y);
    vec3 step0 = ltcChordStep(tube.last0, tube.capped0);
    vec3 step1 = ltcChordStep(tube.last1, tube.capped1);
    LtcSum sum = ltcNewSum();
    LtcClipper clipper = ltcNewClipper();
    clipper.anchored = true;
    clipper.anchor = ltcWithHeight(tube.bearing);
    vec3 corner = ltcTubeCorner(tube, step0, step1, 0);
    for (int left = LTC_MOST_PIECES; left > 0; left--) {
        vec3 head = corner;
        vec3 next = ltcTubeCorner(tube, step0, step1, clipper.edge + 1);
        corner = clipper.owes ? corner : next;
        clipper = ltcClipEdge(clipper, ltcWithHeight(head), ltcWithHeight(next));
        ltcAddPiece(sum, lobe, clipper);
        if (!ltcHasPieces(clipper, ltcTubeCorners(tube))) {
            break;
        }
    }
    return ltcCloseSum(sum, lobe, 1.0, view);
}

// A tube with closed, glowing ends. From inside, it fills the sky.
vec3 ltcLineIntegrals(LtcLobe lobe, vec3 view, vec3 p0, vec3 p1, float radius) {
    // A tube is too narrow for the excess of Schlick's weight.
    return ltcIntegrals(lobe, ltcTubeCover(lobe, ltcViewAboveHorizon(view), p0, p1, radius) / vec3(1.0, LTC_FRESNEL_EXCESS, 1.0));
}

float ltcLine(LtcLobe lobe, vec3 p0, vec3 p1, float radius) {
    return ltcTubeCover(lobe, vec3(0.0), p0, p1, radius).x;
}

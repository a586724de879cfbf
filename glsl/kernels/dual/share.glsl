// One LTC's share of a lesson's light, and its gradient with respect to X in M (I + X), at X = 0.
//
// X moves a point u of cosine space by -X u, so the integral changes by what flows over the outline: the sum over its
// edges of -1 / pi times (outward normal) . X (the integral of u.z u along the edge). The cosine lobe is 0 on its own
// horizon, where nothing flows. Along an arc of half angle h about m, with the tangent t, the integral of
// u transpose(u) is (h + sin h cos h) m transpose(m) + (h - sin h cos h) t transpose(t).

struct Share {
    float value;
    mat3 gradient;
};

// For an edge between unit vectors of cosine space: its plane's normal times the integral of u.z u above the horizon.
mat3 flowOver(vec3 a, vec3 b) {
    vec3 cut = ltcDirection(a * abs(b.z) + b * abs(a.z));
    vec3 head = a.z > 0.0 ? a : cut;
    vec3 tail = b.z > 0.0 ? b : cut;
    vec3 middle = ltcDirection(head + tail);
    vec3 tangent = ltcDirection(tail - head);
    float cosine = dot(middle, head);
    float sine = 0.5 * dot(tangent, tail - head);
    float angle = sine * ltcAngleOverSine(cosine);
    vec3 moment = (angle + sine * cosine) * middle.z * middle + (angle - sine * cosine) * tangent.z * tangent;
    return outerProduct(cross(middle, tangent), moment);
}

// `transform` is M, with a positive determinant. The light's front faces the origin.
Share shareOf(mat3 transform, Lesson lesson) {
    mat3 toCosine = ltcInverse(transform);
    LtcRim rim = ltcNewRim();
    mat3 flow = mat3(0.0);
    vec3 a = ltcDirection(toCosine * lesson.corners[4].xyz);
    for (int i = 0; i < 5; i++) {
        vec3 b = ltcDirection(toCosine * lesson.corners[i].xyz);
        ltcAddToRim(rim, a, b);
        flow += flowOver(a, b);
        a = b;
    }
    // The share above the surface is (1 + n.z) / 2, where n is the surface's normal in cosine space.
    float above = ltcAboveHorizon(transform);
    vec3 n = ltcDirection(transpose(transform)[2]);
    float value = ltcCosineShare(ltcCloseRim(rim, ltcTurning(toCosine, 1.0)).formFactor) / above;
    return Share(value, (flow / -LTC_PI - outerProduct(n, vec3(0.0, 0.0, 1.0) - n.z * n) * (0.5 * value)) / above);
}

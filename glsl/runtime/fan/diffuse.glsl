// ---- The diffuse share of an outline of curves ----

// 2 pi times the vector form factor of a curve of at most a right angle, with its sliver.
vec3 ltcShortFormFactor(LtcCurve curve) {
    vec3 between = curve.head + 2.0 * curve.control + curve.tail;
    return ltcArc(curve.head, curve.tail) + ltcSliver(curve.head, ltcDirection(between), curve.tail, length(between));
}

// The half of a curve from its middle back to its head.
LtcCurve ltcFirstHalf(LtcCurve curve) {
    LtcCurve back = curve;
    back.head = curve.tail;
    back.tail = curve.head;
    return ltcRestOfCurve(back, 1.0);
}

vec3 ltcCurveFormFactor(LtcCurve curve) {
    return ltcShortFormFactor(ltcRestOfCurve(curve, 1.0)) - ltcShortFormFactor(ltcFirstHalf(curve));
}

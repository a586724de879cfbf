// ---- The second lap of a fan ----

float ltcFanStop(LtcHalfway space, LtcSegment before, float caution) {
    vec3 head = before.rest.head + space.view;
    vec3 control = ltcHalfwayControl(space, before.rest);
    float steps = float(ltcQuality()) - 0.5;
    return max(
        ltcNextStop(space, before, LTC_FAN_SPAN * steps, caution),
        ltcLeavesCone(normalize(head), length(head), control, before.rest.tail + space.view, LTC_FAN_PLAIN_SPAN * steps, 0.0));
}

void ltcIntegrateCurve(inout LtcFan fan, LtcCurve whole, float caution) {
    LtcSegment segment = ltcFirstSegment(fan.space, whole);
    float spoke = dot(ltcArc(fan.apex, segment.last), fan.space.axis);
    for (int left = ltcFanSegments(); left > 0; left--) {
        segment = ltcNextSegment(fan.space, segment, left > 1 ? ltcFanStop(fan.space, segment, caution) : 0.0);
        // The triangle from the apex to the segment, and the sliver between the segment and the curve.
        vec3 rim = (segment.first + 4.0 * segment.middle + segment.last) / 6.0; // the curve's centroid, by Simpson's rule
        float area = dot(segment.sliver + ltcArc(segment.first, segment.last), fan.space.axis);
        float nextSpoke = dot(ltcArc(fan.apex, segment.last), fan.space.axis);
        area += spoke - nextSpoke;
        spoke = nextSpoke;
        ltcAddTriangle(fan, rim, area);
        if (segment.ends) {
            break;
        }
    }
}

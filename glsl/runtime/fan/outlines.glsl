// ---- The fan over each kind of light ----
// Each goes round the outline twice, to aim the fan and to integrate it, in loops that keep the code small.

LtcFan ltcQuadFan(LtcFan empty, LtcQuadLight light) {
    LtcClippedQuad quad = light.quad;
    quad.a = ltcDirection(quad.a);
    quad.b = ltcDirection(quad.b);
    quad.c = ltcDirection(quad.c);
    quad.d = ltcDirection(quad.d);
    quad.e = ltcDirection(quad.e);
    int count = quad.five ? 5 : 4;
    LtcFan fan = empty;
    int edge = 0;
    for (int toAim = LTC_MOST_PIECES; toAim > 0; toAim--) {
        ltcAimAtCurve(fan, ltcStraightCurve(quad.a, quad.b));
        quad = ltcNextCorner(quad);
        edge++;
        if (edge >= count) {
            break;
        }
    }
    ltcFinishAiming(fan, light.side);
    for (int toSum = LTC_MOST_PIECES; toSum > 0; toSum--) {
        ltcIntegrateCurve(fan, ltcStraightCurve(quad.a, quad.b), 0.0);
        quad = ltcNextCorner(quad);
        edge--;
        if (edge <= 0) {
            break;
        }
    }
    return fan;
}

LtcFan ltcPolygonFan(LtcFan empty, vec3 corners[8], int count, float scale, float side) {
    LtcFan fan = empty;
    LtcClipper clipper = ltcNewClipper();
    for (int toAim = LTC_MOST_PIECES; toAim > 0; toAim--) {
        clipper = ltcClipPolygon(clipper, corners, count, scale);
        if (clipper.kept) {
            ltcAimAtCurve(fan, ltcStraightCurve(ltcDirection(clipper.head.xyz), ltcDirection(clipper.tail.xyz)));
        }
        if (!ltcHasPieces(clipper, min(count, 8))) {
            break;
        }
    }
    ltcFinishAiming(fan, side);
    clipper = ltcNewClipper();
    for (int toSum = LTC_MOST_PIECES; toSum > 0; toSum--) {
        clipper = ltcClipPolygon(clipper, corners, count, scale);
        if (clipper.kept) {
            ltcIntegrateCurve(fan, ltcStraightCurve(ltcDirection(clipper.head.xyz), ltcDirection(clipper.tail.xyz)), 0.0);
        }
        if (!ltcHasPieces(clipper, min(count, 8))) {
            break;
        }
    }
    return fan;
}

LtcFan ltcConeFan(LtcFan empty, LtcCone cone, float side, float caution) {
    vec2 top = ltcHighestSpoke(cone);
    LtcFan fan = empty;
    LtcClipper clipper = ltcNewClipper();
    for (int toAim = LTC_MOST_PIECES; toAim > 0; toAim--) {
        LtcCurve piece = ltcClipCurve(clipper, ltcEllipseCurve(cone, top, clipper.edge), vec3(0.0));
        if (clipper.kept) {
            ltcAimAtCurve(fan, piece);
        }
        if (!ltcHasPieces(clipper, 4)) {
            break;
        }
    }
    ltcFinishAiming(fan, side);
    clipper = ltcNewClipper();
    for (int toSum = LTC_MOST_PIECES; toSum > 0; toSum--) {
        LtcCurve piece = ltcClipCurve(clipper, ltcEllipseCurve(cone, top, clipper.edge), vec3(0.0));
        if (clipper.kept) {
            ltcIntegrateCurve(fan, piece, caution);
        }
        if (!ltcHasPieces(clipper, 4)) {
            break;
        }
    }
    return fan;
}

LtcFan ltcTubeFan(LtcFan empty, LtcTube tube) {
    LtcFan fan = empty;
    LtcClipper clipper = ltcNewClipper();
    for (int toAim = LTC_MOST_PIECES; toAim > 0; toAim--) {
        LtcCurve piece = ltcClipCurve(clipper, ltcTubeCurve(tube, clipper.edge), tube.bearing);
        if (clipper.kept) {
            ltcAimAtCurve(fan, piece);
        }
        if (!ltcHasPieces(clipper, 8)) {
            break;
        }
    }
    ltcFinishAiming(fan, 1.0);
    clipper = ltcNewClipper();
    for (int toSum = LTC_MOST_PIECES; toSum > 0; toSum--) {
        LtcCurve piece = ltcClipCurve(clipper, ltcTubeCurve(tube, clipper.edge), tube.bearing);
        if (clipper.kept) {
            ltcIntegrateCurve(fan, piece, LTC_CAUTION);
        }
        if (!ltcHasPieces(clipper, 8)) {
            break;
        }
    }
    return fan;
}

// ---- Precise shading, without a table ----
//
// Map a light direction l to the stretched half vector (l + view) / (alpha.x, alpha.y, 1). There GGX's visible normals
// are exactly a cosine lobe about the stretched view, so Lambert's formula integrates them. A light's edges become
// curves, which are followed in segments, and shadowing is averaged over each triangle of a fan over those segments.
//
// Each function returns x: the integral of BRDF * cosine over the light at F = 1, and y: the same, weighted by
// (1 - v.h)^5. Outgoing radiance = light radiance * (f0 * x + (f90 - f0) * y).

struct LtcFan {
    vec3 view;
    vec3 stretch;   // (alpha.x, alpha.y, 1)
    vec3 unstretch; // its reciprocal
    vec3 axis;      // the stretched view, unit length
    vec3 apex;
    float cover;    // twice the outline's area seen along z, roughly
    LtcClipper surface;
    vec2 sum;
};

LtcFan ltcNewFan(vec3 view, vec2 alpha) {
    LtcFan fan;
    fan.view = ltcViewAboveHorizon(view);
    fan.stretch = vec3(clamp(alpha, vec2(LTC_ALPHA_MIN), vec2(4.0)), 1.0);
    fan.unstretch = vec3(1.0) / fan.stretch;
    fan.axis = normalize(fan.view * fan.stretch);
    fan.apex = vec3(0.0);
    fan.cover = 0.0;
    fan.surface = ltcNewClipper();
    fan.sum = vec2(0.0);
    return fan;
}

vec3 ltcStretchedHalf(LtcFan fan, vec3 light) {
    return ltcDirection((light + fan.view) * fan.unstretch);
}

// The first pass finds the fan's apex: the centroid of the outline's perimeter, which lies inside it, near its mass.
void ltcAimAtVisibleEdge(inout LtcFan fan, vec3 a, vec3 b) {
    vec3 head = ltcStretchedHalf(fan, ltcDirection(a));
    vec3 middle = ltcStretchedHalf(fan, ltcDirection(ltcDirection(a) + ltcDirection(b)));
    vec3 tail = ltcStretchedHalf(fan, ltcDirection(b));
    fan.apex += ltcDirection(head + middle) * length(middle - head) + ltcDirection(middle + tail) * length(tail - middle);
    fan.cover += cross(middle, tail - head).z;
}

void ltcAimAtEdge(inout LtcFan fan, vec3 a, vec3 b) {
    fan.surface = ltcClipEdge(fan.surface, vec4(a, 0.0), vec4(b, 0.0), a.z, b.z);
    if (fan.surface.kept) {
        ltcAimAtVisibleEdge(fan, fan.surface.head.xyz, fan.surface.tail.xyz);
    }
}

void ltcFinishAiming(inout LtcFan fan) {
    ltcAimAtVisibleEdge(fan, fan.surface.leave.xyz, fan.surface.enter.xyz);
    // Around a sharp highlight the outline hugs the equator, where its perimeter nearly cancels and the mass is above.
    fan.apex = ltcDirection(fan.apex + vec3(0.0, 0.0, 0.5 * fan.cover * fan.cover));
}

// A quadrature node, at `t` of the way from the apex to `rim`. In z is the node's mass, and in x that times shadowing,
// G2 / G1(view), and the lobe's normalisation, 2 / (1 + axis.z). In y is x times (1 - v.h)^5.
vec3 ltcFanNode(LtcFan fan, vec3 rim, float t) {
    vec3 h = mix(fan.apex, rim, t);
    float mass = max(dot(h, fan.axis), 1e-9) / max(dot(h, h) * dot(h, h), 1e-6);
    vec3 normal = ltcDirection(h * fan.stretch);
    float cosine = dot(normal, fan.view);
    vec3 light = (2.0 * cosine * normal - fan.view) * fan.stretch;
    float z = max(light.z, 0.0);
    float m = max(1.0 - cosine, 0.0);
    return vec3(vec2(1.0, m * m * m * m * m) * (2.0 * z / (z + fan.axis.z * length(light))), 1.0) * mass;
}

// How far to go along an edge from `h`, as the tangent of an angle. The area between a segment and its curve is about
// (stride / reach / |h|)^3, and h, the stretched half vector before it is normalised, is shortest at the highlight.
float ltcStride(vec3 h, vec3 velocity, float reach, float longest) {
    // If h gets shorter within the stride, land where it is shortest: a sharp reflection's border is there.
    float nearest = clamp(-dot(h, velocity) / max(dot(velocity, velocity), 1e-12), 0.0, min(reach * length(h), longest));
    return clamp(max(nearest, reach * length(h + nearest * velocity)), 0.02 * longest, longest);
}

// The second pass. A new segment always appears at the end of the edge with no length, so the result is continuous.
void ltcIntegrateVisibleEdge(inout LtcFan fan, vec3 a, vec3 b) {
    vec3 light = ltcDirection(a);
    vec3 end = ltcDirection(b);
    vec3 pole = ltcDirection(cross(light, end - light));
    // The determinant of h and its first two derivatives. An edge in one plane with the view stays straight.
    float bend = dot(pole, fan.view) * fan.unstretch.x * fan.unstretch.y;
    float reach = 0.5 / float(LTC_PRECISE_QUALITY) * pow(abs(bend) + 1e-6, -1.0 / 3.0);

    vec3 h = (light + fan.view) * fan.unstretch;
    vec3 corner = ltcDirection(h);
    vec3 spoke = ltcArc(fan.apex, corner);
    for (int left = 16 * LTC_PRECISE_QUALITY + 16; left > 0; left--) {
        vec3 along = cross(pole, light);
        // Towards the point opposite the view, h turns faster than its velocity foretells.
        float longest = min(1.0 + 0.6 * dot(light, fan.view), 0.9) / float(LTC_PRECISE_QUALITY);
        float stride = ltcStride(h, along * fan.unstretch, reach, longest);
        bool last = dot(along, end) <= stride * dot(light, end) || left == 1;
        vec3 nextLight = last ? end : ltcDirection(light + stride * along);
        vec3 nextH = (nextLight + fan.view) * fan.unstretch;
        vec3 nextCorner = ltcDirection(nextH);
        vec3 nextSpoke = ltcArc(fan.apex, nextCorner);
        vec3 rim = ltcDirection(corner + nextCorner);

        // The triangle from the apex to the segment, and the sliver between the segment and the curve.
        float area = dot(spoke + ltcArc(corner, nextCorner) - nextSpoke, fan.axis);
        float square = dot(nextLight - light, nextLight - light);
        float lengths = dot(h, corner) * dot(nextH, nextCorner);
        float sliver = bend * square * sqrt(square / max(dot(h + nextH, h + nextH), 1e-12)) / max(3.0 * lengths, 1e-12);
        // The estimate holds for thin slivers. It runs away where a mirror meets a grazing view.
        area += clamp(sliver, -0.05, 0.05) * dot(rim, fan.axis);
        // Gauss's two nodes for a triangle's height.
        vec3 nodes = 0.364 * ltcFanNode(fan, rim, 0.355) + 0.636 * ltcFanNode(fan, rim, 0.845);
        fan.sum += nodes.xy * (area / nodes.z);
        if (last) {
            break;
        }
        light = nextLight;
        h = nextH;
        corner = nextCorner;
        spoke = nextSpoke;
    }
}

void ltcIntegrateEdge(inout LtcFan fan, vec3 a, vec3 b) {
    fan.surface = ltcClipEdge(fan.surface, vec4(a, 0.0), vec4(b, 0.0), a.z, b.z);
    if (fan.surface.kept) {
        ltcIntegrateVisibleEdge(fan, fan.surface.head.xyz, fan.surface.tail.xyz);
    }
}

vec2 ltcCloseFan(inout LtcFan fan) {
    if (dot(fan.surface.leave, fan.surface.leave) > 0.0) {
        ltcIntegrateVisibleEdge(fan, fan.surface.leave.xyz, fan.surface.enter.xyz);
    }
    vec2 integrals = fan.sum * (sign(fan.sum.x) / (2.0 * LTC_PI));
    return clamp(integrals, vec2(0.0), vec2(min(integrals.x, 1.0)));
}

// A convex quad that shines towards cross(p1 - p0, p3 - p0). Alpha is clamped to 4.
vec2 ltcQuadPrecise(vec3 view, vec2 alpha, vec3 p0, vec3 p1, vec3 p2, vec3 p3, bool twoSided) {
    float scale = ltcUnitScale(max(max(abs(p0), abs(p1)), max(abs(p2), abs(p3))));
    if (!ltcShines(p0 * scale, cross((p2 - p0) * scale, (p3 - p1) * scale), twoSided)) {
        return vec2(0.0);
    }
    vec3 a = p0 * scale;
    vec3 b = p1 * scale;
    vec3 c = p2 * scale;
    vec3 d = p3 * scale;
    LtcFan fan = ltcNewFan(view, alpha);
    ltcAimAtEdge(fan, a, b);
    ltcAimAtEdge(fan, b, c);
    ltcAimAtEdge(fan, c, d);
    ltcAimAtEdge(fan, d, a);
    ltcFinishAiming(fan);
    ltcIntegrateEdge(fan, a, b);
    ltcIntegrateEdge(fan, b, c);
    ltcIntegrateEdge(fan, c, d);
    ltcIntegrateEdge(fan, d, a);
    return ltcCloseFan(fan);
}

// A convex polygon of the first `count` corners, 3 to 8. It shines to the side from which they run counter-clockwise.
vec2 ltcPolygonPrecise(vec3 view, vec2 alpha, vec3 corners[8], int count, bool twoSided) {
    float scale = ltcPolygonScale(corners, count);
    if (!ltcShines(corners[0] * scale, ltcPolygonNormal(corners, count, scale), twoSided)) {
        return vec2(0.0);
    }
    int used = min(count, 8);
    LtcFan fan = ltcNewFan(view, alpha);
    for (int i = 0; i < used; i++) {
        ltcAimAtEdge(fan, corners[i] * scale, corners[i + 1 < used ? i + 1 : 0] * scale);
    }
    ltcFinishAiming(fan);
    for (int i = 0; i < used; i++) {
        ltcIntegrateEdge(fan, corners[i] * scale, corners[i + 1 < used ? i + 1 : 0] * scale);
    }
    return ltcCloseFan(fan);
}

// A disk or an ellipse that shines towards cross(halfAxisX, halfAxisY). It is taken as a polygon of the same area,
// with 8 * (LTC_PRECISE_QUALITY + 2) corners.
vec2 ltcDiskPrecise(vec3 view, vec2 alpha, vec3 centre, vec3 halfAxisX, vec3 halfAxisY, bool twoSided) {
    float scale = ltcUnitScale(max(abs(centre), max(abs(halfAxisX), abs(halfAxisY))));
    if (!ltcShines(centre * scale, cross(halfAxisX * scale, halfAxisY * scale), twoSided)) {
        return vec2(0.0);
    }
    int count = 8 * (LTC_PRECISE_QUALITY + 2);
    float angle = 2.0 * LTC_PI / float(count);
    // The tangent's series, since an error in a driver's sine would add up over the corners.
    vec2 turn = normalize(vec2(1.0, angle * (1.0 + angle * angle * (1.0 / 3.0 + angle * angle * 2.0 / 15.0))));
    vec2 start = vec2(scale * sqrt(angle / turn.y), 0.0);
    vec3 first = centre * scale + halfAxisX * start.x;
    LtcFan fan = ltcNewFan(view, alpha);
    for (int lap = 0; lap < 2; lap++) {
        vec2 rim = start;
        vec3 previous = first;
        for (int i = 1; i <= count; i++) {
            rim = ltcRotate(rim, turn);
            vec3 next = i < count ? centre * scale + halfAxisX * rim.x + halfAxisY * rim.y : first;
            if (lap == 0) {
                ltcAimAtEdge(fan, previous, next);
            } else {
                ltcIntegrateEdge(fan, previous, next);
            }
            previous = next;
        }
        if (lap == 0) {
            ltcFinishAiming(fan);
        }
    }
    return ltcCloseFan(fan);
}

// ---- Symmetries ----

// A view and a roughness, moved by symmetry into the part that the table covers.
struct LtcFold {
    vec3 view;    // unit length, no component negative
    vec2 alpha;   // x >= y
    vec2 signs;   // of the original view's x and y
    bool swapped; // whether x and y were exchanged
};

// The first step of the lookup. Alpha is clamped to the table's range.
LtcFold ltcFold(vec3 view, vec2 alpha) {
    vec3 mirrored = abs(ltcViewAboveHorizon(view));
    vec2 clamped = clamp(alpha, vec2(LTC_ALPHA_MIN), vec2(LTC_ALPHA_MAX));
    LtcFold fold;
    fold.swapped = clamped.y > clamped.x;
    fold.signs = vec2(view.x < 0.0 ? -1.0 : 1.0, view.y < 0.0 ? -1.0 : 1.0);
    fold.view = fold.swapped ? mirrored.yxz : mirrored;
    fold.alpha = fold.swapped ? clamped.yx : clamped;
    return fold;
}

// Where to sample. The ratio's slices lie side by side along x, so the shader blends two trilinear fetches.
struct LtcAddress {
    vec3 lower;
    vec3 upper;
    float blend;
};

// `warped` holds theta, phi, alpha and ratio, each in the function that spaces its nodes evenly.
LtcAddress ltcAddress(vec4 warped) {
    vec4 node = clamp(warped * LTC_NODE_SCALE + LTC_NODE_BIAS, vec4(0.0), LTC_NODES - vec4(1.0));
    float slice = min(floor(node.w), LTC_NODES.w - 2.0);
    LtcAddress address;
    address.lower = (node.xyz + vec3(0.5 + slice * LTC_NODES.x, 0.5, 0.5)) / LTC_TEXTURE_SIZE;
    address.upper = address.lower + vec3(1.0 / LTC_NODES.w, 0.0, 0.0);
    address.blend = node.w - slice;
    return address;
}

// ---- The axes of the compact and the dual table ----

LtcAddress ltcWarpedAddress(LtcFold fold) {
    // The view's elevation is positive, but without abs FXC warns that it may not be.
    float theta = -pow(abs(fold.view.z * ltcAngleOverSine(length(fold.view.xy))), 2.0 / 3.0);
    // The offset is for the view along the normal, which has no azimuth.
    float phi = fold.view.y / (fold.view.x + fold.view.y + 1e-20);
    return ltcAddress(vec4(theta, phi, sqrt(fold.alpha.x), sqrt(fold.alpha.y / fold.alpha.x)));
}

// An entry's texel in the plane that starts at `depth`, as a share of the texture's.
vec4 ltcPlane(sampler3D table, LtcAddress at, float depth) {
    vec3 plane = vec3(0.0, 0.0, depth);
    return mix(textureLod(table, at.lower + plane, 0.0), textureLod(table, at.upper + plane, 0.0), at.blend);
}

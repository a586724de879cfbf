// ---- GGX's albedo without a table ----

// The integral of BRDF * cosine at F = 1. For alphas up to 1 its error is 0.6 % on average and at most 0.04. For alphas
// up to 4 it is 3 % and at most 0.07. The group "albedo" of tools/tune fits its nine coefficients.
float ltcAlbedo(vec3 view, vec2 alpha) {
    LtcHalfway space = ltcHalfway(view, alpha);
    vec2 squares = space.stretch.xy * space.stretch.xy;
    float total = squares.x + squares.y;
    // The roughness as a whole, on both axes at once, and across the view. Each is under 1.
    vec3 rough = vec3(total, space.stretch.x * space.stretch.y, dot(squares.yx, space.view.xy * space.view.xy)) / (1.0 + total);
    float root = sqrt(rough.x);
    float size = length(space.view * space.stretch);
    float z = space.axis.z;
    float y = 1.0 - z;
    float steep = 0.8294 * total + rough.y * (5.4472 * z * rough.x - 2.8255 * root * space.view.z);
    float slanted = 1.1355 * z * z + space.view.z * (2.6177 * total * size / (1.0 + size) - 4.1067 * rough.x);
    float grazing = 0.4007 * y + 0.981 * root * total + 0.7812 * rough.z * rough.z;
    return 1.0 / (1.0 + z * max(steep + y * (slanted + y * grazing), 0.0));
}

// ltcRestoring, without a table. Call it once per pixel.
vec3 ltcMultipleScatteringQuick(vec3 view, vec2 alpha, vec3 f0) {
    return ltcRestoring(ltcAlbedo(view, alpha), f0);
}

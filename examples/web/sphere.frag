// main.js puts the baked include before this.
uniform sampler3D table;
uniform bool usePrecise;
uniform float roughness;
uniform float anisotropy;
uniform vec3 f0;
uniform vec3 corners[4];
uniform float radiance;

in vec3 surface;

void main() {
    vec3 normal = normalize(surface);
    mat3 frame = ltcWorldToTangent(normal, cross(vec3(0.0, 1.0, 0.0), normal), 0.0);
    vec3 view = frame * vec3(0.0, 0.0, 1.0); // the camera is orthographic
    vec2 alpha = ltcAlphaGltf(roughness, anisotropy);
    vec3 p0 = frame * (corners[0] - normal);
    vec3 p1 = frame * (corners[1] - normal);
    vec3 p2 = frame * (corners[2] - normal);
    vec3 p3 = frame * (corners[3] - normal);

    vec3 reflectance;
    if (usePrecise) {
        vec2 integrals = ltcQuadPrecise(view, alpha, p0, p1, p2, p3, false);
        reflectance = f0 * integrals.x + (1.0 - f0) * integrals.y;
    } else {
        LtcLobe lobe = ltcLookup(table, view, alpha);
        reflectance = ltcQuad(lobe, p0, p1, p2, p3, false) * ltcSpecular(lobe, f0, vec3(1.0));
    }
    gl_FragColor = vec4(toneMapping(radiance * reflectance), 1.0);
}

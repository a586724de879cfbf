// As in playcanvas.pars.glsl.

var<private> ltcbakeBase: LtcbakeSurface;
var<private> ltcbakeF0: vec3f;
var<private> ltcbakeF90: vec3f;
#ifdef LIT_CLEARCOAT
var<private> ltcbakeCoat: LtcbakeSurface;
#endif

fn ltcbakeLayer(normal: vec3f, gloss: f32) -> LtcbakeSurface {
    var alpha = max((1.0 - gloss) * (1.0 - gloss), 0.001);
#ifdef LIT_ANISOTROPY
#ifdef LTCBAKE_HAS_INTENSITY
    let strength = max(uniform.material_anisotropyIntensity, dAnisotropy);
#else
    let strength = dAnisotropy;
#endif
    alpha = mix(alpha, alpha * alpha, smoothstep(0.0, 0.25, strength));
    let alphas = vec2f(mix(alpha, 1.0, dAnisotropy * dAnisotropy), max(alpha, 0.001));
    let x = ltcDirection(dTBN[0]);
    let y = ltcDirection(dTBN[1] - x * dot(dTBN[1], x));
    let brushing = x * dAnisotropyRotation.x + y * dAnisotropyRotation.y;
    return ltcbakeSurface(normal, brushing, dViewDirW, alphas);
#else
    return ltcbakeSurface(normal, vec3f(0.0), dViewDirW, vec2f(alpha));
#endif
}

fn ltcbakePrepare(f0: vec3f, f90: vec3f) {
    ltcbakeF0 = f0;
    ltcbakeF90 = f90;
    ltcbakeBase = ltcbakeLayer(litArgs_worldNormal, litArgs_gloss);
#ifdef LIT_CLEARCOAT
    ltcbakeCoat = ltcbakeLayer(litArgs_clearcoat_worldNormal, litArgs_clearcoat_gloss);
#endif
}

fn ltcbakeAddLight(colour: vec3f, directional: bool, affectsSpecular: bool) {
    let centre = 0.5 * (dLTCCoords.coord0 + dLTCCoords.coord2) - vPositionW;
    var halfX = 0.5 * (dLTCCoords.coord1 - dLTCCoords.coord0);
    let halfY = 0.5 * (dLTCCoords.coord3 - dLTCCoords.coord0);
    if (dot(cross(halfX, halfY), centre) > 0.0) { halfX = -halfX; }

    var full = 16.0 * colour;
    if (directional) {
        let slopes = vec2f(length(halfX), length(halfY)) / length(centre);
        let cosines = inverseSqrt(1.0 + slopes * slopes);
        full = colour * LTC_PI / max(2.0 * dot(slopes * cosines, atan(slopes.yx * cosines)), 1e-12);
    }

    let integrals = ltcbakeRectangle(ltcbakeBase, centre, halfX, halfY);
    let entering = full * (1.0 - litArgs_specularity);
    dDiffuseLight += entering * integrals.x;
#ifdef LIT_DIFFUSE_TRANSMISSION
    let under = ltcWorldToTangent(-litArgs_worldNormal, vec3f(0.0), 0.0);
    let c = under * centre;
    let x = under * halfX;
    let y = under * halfY;
    dDiffuseTransmissionLight += entering * ltcQuad(ltcDiffuse(), c - x - y, c + x - y, c + x + y, c - x + y, false);
#endif
    if (!affectsSpecular) { return; }

#ifdef LIT_GGX_SPECULAR
    full /= LTC_PI;
#endif
    dSpecularLight += full * (ltcbakeF0 * (integrals.y - integrals.z) + ltcbakeF90 * integrals.z);
#ifdef LIT_CLEARCOAT
    let coated = ltcbakeRectangle(ltcbakeCoat, centre, halfX, halfY);
    ccSpecularLight += full * (getFresnelCC(1.0) * (coated.y - coated.z) + getFresnelCC(0.0) * coated.z);
#endif
}

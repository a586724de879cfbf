// Each way of using a sampler, for the translator's unit tests.
vec4 ltcTap(sampler2D image, vec2 uv) {
    return textureLod(image, uv / vec2(textureSize(image, 0)), 1.0);
}

vec4 ltcBoth(sampler2D table0, sampler2DArray table1, sampler2D emission) {
    vec3 at = vec3(0.5);
    return ltcTap(emission, at.xy) + ltcTap(table0, at.xy) + textureLod(table1, at, 0.0);
}

vec4 ltcPassOn(sampler2D emission, sampler2D table0, sampler2DArray table1) {
    ivec2 size = textureSize(emission, 0);
    return ltcBoth(table0, table1, emission) * float(size.x);
}

vec3 ltcUntextured(vec3 emission) {
    return abs(emission);
}

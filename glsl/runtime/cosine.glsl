// ---- A lobe's integral over a stream of edges ----

// A point of an outline: xyz in cosine space, and w its height above the surface.
vec4 ltcToCosine(LtcLobe lobe, vec3 position) {
    return vec4(ltcTransform(lobe.tangentToCosine, position), position.z);
}

// Adds an edge of the tangent frame that lies above the surface.
void ltcAddEdge(inout LtcRim rim, LtcLobe lobe, vec3 a, vec3 b) {
    ltcAddToRim(rim, ltcDirection(ltcToCosine(lobe, a).xyz), ltcDirection(ltcToCosine(lobe, b).xyz));
}

float ltcShare(LtcLobe lobe, float integral) {
    return clamp(integral / lobe.aboveHorizon, 0.0, 1.0);
}

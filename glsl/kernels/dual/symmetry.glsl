// The symmetries that the lookup relies on. Any residue would show as a seam, so they are imposed exactly at each step.
// They are linear, and so hold for entries, shapes and gradients alike.

bool isIsotropic(ivec4 place) {
    return place.w + 1 == int(nodes.w);
}

// Whether all azimuths are one entry. The azimuth means nothing at theta = 0, and only turns an isotropic lobe.
bool isTied(ivec4 place) {
    return place.x == 0 || isIsotropic(place);
}

// A matrix in a frame that is turned or mirrored. The w stay.
mat3x4 inFrame(mat3x4 m, mat2 frame) {
    mat3 moved = mat3(frame) * mat3(m) * transpose(mat3(frame));
    return mat3x4(vec4(moved[0], m[0].w), vec4(moved[1], m[1].w), vec4(moved[2], m[2].w));
}

// What turns a tied entry at azimuth 0 into the one at the node `phi`.
mat2 turnTo(ivec4 place, int phi) {
    vec2 x = place.x == 0 ? vec2(1.0, 0.0) : normalize(vec2(nodes.y - 1.0 - float(phi), phi));
    return mat2(x, -x.y, x.x);
}

Planes turned(Planes planes, mat2 turn) {
    return Planes(inFrame(planes.first, turn), inFrame(planes.second, turn));
}

// The mean of two matrices, with the w of the first.
mat3x4 averaged(mat3x4 m, mat3x4 other) {
    return m + mat3x4(0.5 * (mat3(other) - mat3(m)));
}

// Both matrices become one, the second as its image in `frame`. Their weights are then equal.
Planes paired(Planes planes, mat2 frame) {
    Planes pair = planes;
    pair.first = averaged(planes.first, inFrame(planes.second, frame));
    pair.second = mat3x4(mat3(inFrame(pair.first, frame)));
    pair.first[2].w = 0.0;
    pair.second[0].w = planes.second[0].w;
    return pair;
}

// The part of a shape or a gradient that keeps the symmetries of a node. A tied node must be the one at azimuth 0.
Planes symmetric(Planes planes, ivec4 place) {
    const mat2 MIRROR_X = mat2(-1.0, 0.0, 0.0, 1.0);
    const mat3x4 EVEN_IN_Y = mat3x4(1.0, 0.0, 1.0, 1.0, 0.0, 1.0, 0.0, 1.0, 1.0, 0.0, 1.0, 1.0);
    Planes kept = planes;
    // At view.y = 0 each LTC is its own mirror image.
    if (place.y == 0) {
        kept = Planes(matrixCompMult(kept.first, EVEN_IN_Y), matrixCompMult(kept.second, EVEN_IN_Y));
    }
    // At view.x = 0 each is the other's.
    if (place.x == 0 || place.y + 1 == int(nodes.y)) {
        kept = paired(kept, MIRROR_X);
    }
    if (isIsotropic(place)) {
        kept = paired(kept, mat2(1.0));
    }
    if (isIsotropic(place) && place.x == 0) {
        kept.first[0].x = kept.first[1].y = kept.second[0].x = kept.second[1].y = 0.5 * (kept.first[0].x + kept.first[1].y);
    }
    return kept;
}

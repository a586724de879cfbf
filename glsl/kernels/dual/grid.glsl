// What the kernels that refine a dual table share: its grid, its planes and the first of their push constants.
// The host mirrors the structs in src/bake/fit/dual/kernels.rs.
//
// A step draws one lobe in each cell of the grid, and a few lights for it. The shading error on those is followed
// back through the interpolation to the cell's sixteen nodes. Each sum has a fixed order, so every run is the same.

#include "constants.glsl"

layout(local_size_x = 64) in;

// An entry's six texels, or a shape, or a gradient. The xyz are the columns of each LTC's matrix. The w are the
// albedo, its Schlick-weighted part, the second LTC's weight, the tail's wariness and two zeros.
struct Planes {
    mat3x4 first;
    mat3x4 second;
};

const Planes NO_PLANES = Planes(mat3x4(0.0), mat3x4(0.0));

Planes plus(Planes a, float factor, Planes b) {
    return Planes(a.first + factor * b.first, a.second + factor * b.second);
}

// The xyz of `m`, transformed. The w stay.
mat3x4 times(mat3 left, mat3x4 m) {
    mat3 product = left * mat3(m);
    return mat3x4(vec4(product[0], m[0].w), vec4(product[1], m[1].w), vec4(product[2], m[2].w));
}

Planes times(mat3 left, Planes planes) {
    return Planes(times(left, planes.first), times(left, planes.second));
}

// What is fitted is a node's shape: for each LTC a matrix S of cosine space, such that T is the compact entry times S.
// Thin and wide lobes are equally well conditioned there, and neighbours have like shapes.
Planes entryOf(mat3x4 compact, Planes shape) {
    Planes entry = times(mat3(compact), shape);
    entry.first[0].w = compact[0].w;
    entry.first[1].w = compact[1].w;
    return entry;
}

// The axes are theta, phi, alpha and ratio. A node's warped values are origin + number * spacing.
#define GRID_CONSTANTS uint firstItem; uint endItem; uint seed; uint stepNumber; vec4 nodes; vec4 origin; vec4 spacing;

// Theta runs fastest, then ratio, phi and alpha, for nodes and cells alike.
ivec4 strides(ivec4 size) {
    return ivec4(1, size.x * size.w, size.x * size.w * size.y, size.x);
}

ivec4 placeOf(int index, ivec4 size) {
    return index / strides(size) % size;
}

int indexOf(ivec4 place, ivec4 size) {
    ivec4 terms = place * strides(size);
    return terms.x + terms.y + terms.z + terms.w;
}

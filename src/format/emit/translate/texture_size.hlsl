// The size of a texture's first level, as an expression.
int2 ltcTextureSize(Texture2D<float4> image) {
    uint width, height;
    image.GetDimensions(width, height);
    return int2(width, height);
}

int3 ltcTextureSize(Texture3D<float4> image) {
    uint width, height, depth;
    image.GetDimensions(width, height, depth);
    return int3(width, height, depth);
}


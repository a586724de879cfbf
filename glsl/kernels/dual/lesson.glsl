// A light, clipped to the surface, with all that is known of it apart from the table. The lessons of a batch of cells
// lie light by light, so that neighbouring invocations read neighbouring lessons.
struct Lesson {
    // The five corners. In w are the true integral, the three numbers of ltcTailEstimate and the light's radiance.
    vec4 corners[5];
};

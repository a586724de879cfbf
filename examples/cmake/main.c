// Uses the baked table from its C header, as an engine that embeds its assets would.
#include <stdio.h>

#include "brushed.h"

int main(void) {
    printf("a %dx%dx%d texture in %zu bytes\n", BRUSHED_WIDTH, BRUSHED_HEIGHT, BRUSHED_DEPTH, sizeof brushed_texels);
    return 0;
}

// Whole files, for programs that stop at the first failure.
#pragma once

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    char *data;
    unsigned size;
} Bytes;

static inline _Noreturn void fail(const char *problem, const char *subject) {
    fprintf(stderr, "%s: %s\n", problem, subject);
    exit(1);
}

static inline Bytes read_file(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        fail("cannot open", path);
    }
    long size = fseek(file, 0, SEEK_END) == 0 ? ftell(file) : 0;
    char *data = size > 0 ? malloc((size_t)size) : NULL;
    rewind(file);
    if (!data || fread(data, (size_t)size, 1, file) != 1) {
        fail("empty or unreadable", path);
    }
    fclose(file);
    return (Bytes){data, (unsigned)size};
}

static inline void write_file(const char *path, const void *data, size_t size) {
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(data, size, 1, file) != 1 || fclose(file) != 0) {
        fail("cannot write", path);
    }
}

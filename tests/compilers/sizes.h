// For the probes and the programs that run them. A vector is four floats.
#define GROUP_SIZE 64
#define CASE_VECTORS 6
#define RESULT_VECTORS 3
#define VECTOR_BYTES 16

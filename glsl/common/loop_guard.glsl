// Lavapipe silently ends every loop once an invocation has run 65,535 iterations in all. From then on a loop runs
// once, so a last loop of two trips shows whether that happened. `two` must be a push constant, or the compiler
// would fold the loop away.
bool loopsWereCut(uint two) {
    uint trips = 0u;
    do {
        trips++;
    } while (trips < two);
    return trips != 2u;
}

// Lavapipe silently ends every loop once an invocation has run 65,535 iterations in all. From then on a loop runs
// once, or twice if the compiler has peeled it, so a last short loop shows whether that happened. `trips` must be a
// push constant, or the compiler would fold the loop away.
bool loopsWereCut(uint trips) {
    uint done = 0u;
    while (done < trips) {
        done++;
    }
    return done != trips;
}

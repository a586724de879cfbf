// ---- Undoing the symmetries ----

vec3 ltcUnfoldVector(LtcFold fold, vec3 v) {
    return (fold.swapped ? v.yxz : v) * vec3(fold.signs, 1.0);
}

mat3 ltcUnfoldMatrix(LtcFold fold, mat3 m) {
    return mat3(ltcUnfoldVector(fold, m[0]), ltcUnfoldVector(fold, m[1]), ltcUnfoldVector(fold, m[2]));
}

// The third step of the lookup: moves a fetched entry back to where the view and the roughness came from.
LtcEntry ltcUnfold(LtcEntry entry, LtcFold fold) {
    LtcEntry unfolded = entry;
    unfolded.transform = ltcUnfoldMatrix(fold, entry.transform);
#ifdef LTC_WITH_SECOND_LOBE
    unfolded.secondTransform = ltcUnfoldMatrix(fold, entry.secondTransform);
#endif
#ifdef LTC_WITH_TAILS
    unfolded.tail.view = ltcUnfoldVector(fold, entry.tail.view);
    unfolded.tail.alpha = fold.swapped ? entry.tail.alpha.yx : entry.tail.alpha;
#endif
    return unfolded;
}

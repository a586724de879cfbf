layout(location = 0) in mat3 ltcArguments;
layout(location = 0) out float ltcResult;
void main() { ltcResult = float(brdf(ltcArguments[0], ltcArguments[1], vec2(ltcArguments[2]))); }

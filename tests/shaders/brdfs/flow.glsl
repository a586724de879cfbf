// Not a material: loops, switches, early returns, arrays and globals.
const float WEIGHTS[5] = float[](0.1, 0.4, 0.2, 0.7, 0.3);
struct Lobe { vec2 axis; float gains[3]; };
float total = 0.25;

void split(float x, out int whole, inout float rest) { whole = int(x); rest += fract(x); total *= 1.5; }

float search(float x) {
    for (int i = 0; i < 5; i++) {
        for (int j = i; j < 4; j++) {
            if (j == 2) continue;
            if (WEIGHTS[i] * float(j) > x) return float(i) + 0.1 * float(j);
            if (x > 0.9) break;
            total += 0.01;
        }
    }
    return 7.0;
}

float brdf(vec3 view, vec3 light, vec2 alpha) {
    int k;
    float sum = 0.0, a = view.z, b = light.z;
    split(alpha.x * 4.9, k, sum);
    switch (k) {
        case 0: sum += 1.0;
        case 1: sum += 2.0; break;
        case 2: if (a > 0.5) return 0.125; break;
        default: sum += light[k - 3] + 1.0;
    }
    Lobe lobes[2] = Lobe[](Lobe(alpha, float[](1.0, 2.0, 3.0)), Lobe(abs(view.xy), float[](a, b, 0.5)));
    int n = 0;
    do {
        float swapped = a; a = b; b = swapped;
        lobes[n & 1].gains[n % 3] += a;
    } while (++n < k + 2);
    while (b < 3.0 && n < 20) { b += 0.3 + a; n++; }
    do { if (a > 0.7) break; sum += 0.5; } while (false);
    sum += search(alpha.y) + search(light.z);
    return sum + total + b + lobes[k & 1].gains[k % 3] * lobes[n & 1].axis.y + WEIGHTS[k];
}

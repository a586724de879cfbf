// One call of each public function, in the syntax that HLSL and WGSL share. Each adds a float to `sum`.
// The variables come from shader.hlsl and shader.wgsl, and `TABLES` stands for the layout's textures.
// A line that ends in `// only: a b` is for the presets config/a.toml and config/b.toml alone. What needs no table is
// the same in every include, and FXC takes minutes over it, so it is compiled once.
sum += ltcLookup(TABLES, tableSampler, view, alpha).albedo; // only: default dual paper isotropic sheen custom
sum += ltcDiffuse().albedo; // only: default dual paper isotropic sheen
sum += ltcSpecular(lobe, p0, p1).x; // only: default dual paper isotropic sheen
sum += ltcInvert(ltcUnfold(ltcFetch(TABLES, tableSampler, ltcFold(p0, alpha)), ltcFold(p0, alpha))).aboveHorizon; // only: default dual paper
sum += ltcQuad(lobe, p0, p1, p2, p3, twoSided); // only: default dual paper isotropic sheen
sum += length(ltcQuadShares(lobe, p0, p1, p2, p3, twoSided)); // only: default dual paper isotropic sheen
sum += ltcPolygon(lobe, corners, count, twoSided); // only: default dual paper isotropic sheen
sum += ltcDisk(lobe, p0, p1, p2, twoSided); // only: default dual paper isotropic sheen
sum += ltcSphere(lobe, p0, radius); // only: default dual paper isotropic sheen
sum += ltcLine(lobe, p0, p1, radius); // only: default dual paper isotropic sheen
sum += length(ltcQuadIntegrals(lobe, view, p0, p1, p2, p3, twoSided)); // only: default dual paper isotropic sheen custom
sum += length(ltcPolygonIntegrals(lobe, view, corners, count, twoSided)); // only: default dual paper isotropic sheen
sum += length(ltcDiskIntegrals(lobe, view, p0, p1, p2, twoSided)); // only: default dual paper isotropic sheen custom
sum += length(ltcSphereIntegrals(lobe, view, p0, radius)); // only: default dual paper isotropic sheen
sum += length(ltcLineIntegrals(lobe, view, p0, p1, radius)); // only: default dual paper isotropic sheen
sum += ltcQuadColour(lobe, emission, emissionSampler, p0, p1, p2, p3, twoSided).x; // only: default dual paper isotropic sheen custom
sum += ltcRectColour(lobe, emission, emissionSampler, ltcBarnDoors(p0, p1, p2, alpha.x, radius), twoSided).y; // only: default dual paper isotropic sheen
sum += ltcQuadTextured(lobe, emission, emissionSampler, p0, p1, p2, p3, twoSided).x; // only: default dual paper isotropic sheen
sum += ltcRectTextured(lobe, emission, emissionSampler, ltcBarnDoors(p0, p1, p2, alpha.x, radius), twoSided).y; // only: default dual paper isotropic sheen
sum += ltcMultipleScattering(lobe, p0).x; // only: default dual paper isotropic sheen
sum += length(ltcQuadQuick(view, alpha, p0, p1, p2, p3, twoSided)); // only: quick
sum += length(ltcPolygonQuick(view, alpha, corners, count, twoSided)); // only: quick
sum += length(ltcDiskQuick(view, alpha, p0, p1, p2, twoSided)); // only: quick
sum += length(ltcSphereQuick(view, alpha, p0, radius)); // only: quick
sum += length(ltcLineQuick(view, alpha, p0, p1, radius)); // only: quick
sum += ltcAlbedo(view, alpha); // only: quick
sum += ltcBrdf(view, p0, alpha); // only: sheen custom
sum += ltcMultipleScatteringQuick(view, alpha, p0).x; // only: quick
sum += ltcQuadColourQuick(view, alpha, emission, emissionSampler, p0, p1, p2, p3, twoSided).x; // only: quick
sum += ltcRectColourQuick(view, alpha, emission, emissionSampler, ltcBarnDoors(p0, p1, p2, alpha.x, radius), twoSided).y; // only: quick
sum += ltcQuadDiffuseColour(emission, emissionSampler, p0, p1, p2, p3, twoSided).x; // only: quick
sum += ltcRectDiffuseColour(emission, emissionSampler, ltcBarnDoors(p0, p1, p2, alpha.x, radius), twoSided).y; // only: quick
sum += length(ltcQuadPrecise(view, alpha, p0, p1, p2, p3, twoSided)); // only: quick
sum += length(ltcPolygonPrecise(view, alpha, corners, count, twoSided)); // only: quick
sum += length(ltcDiskPrecise(view, alpha, p0, p1, p2, twoSided)); // only: quick
sum += length(ltcSpherePrecise(view, alpha, p0, radius)); // only: quick
sum += length(ltcLinePrecise(view, alpha, p0, p1, radius)); // only: quick
sum += ltcTransform(ltcWorldToTangent(p0, p1, radius), view).x;
sum += ltcTransform(ltcWorldToTangentSigned(p0, p1.xyzx, radius), view).y;
sum += length(ltcAlphaGltf(alpha.x, alpha.y));
sum += length(ltcAlphaOpenPbr(alpha.x, alpha.y));
sum += length(ltcAlphaFilament(alpha.x, alpha.y));
sum += length(ltcAlphaDisney(alpha.x, alpha.y));

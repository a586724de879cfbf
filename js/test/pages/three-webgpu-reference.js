// The engine's own point-light BRDF, summed over each rectangle.
import * as THREE from "three/webgpu";

const { Loop, anisotropyB, anisotropyT, cameraViewMatrix, float, normalView, positionView, uniform, vec4 } = THREE.TSL;
const [ACROSS, UP] = [24, 14];

class SumOfPointsNode extends THREE.AnalyticLightNode {
  setup(builder) {
    const { lightingModel, reflectedLight } = builder.context;
    // Rectangles light no other kind of material.
    if (!(lightingModel instanceof THREE.PhysicalLightingModel)) return;
    const { width, height, matrixWorld } = this.light;
    const inView = (...local) => cameraViewMatrix.mul(uniform(matrixWorld)).mul(vec4(...local)).xyz;
    const centre = inView(0, 0, 0, 1).sub(positionView).toVar();
    const [x, y] = [inView(width / 2, 0, 0, 0).toVar(), inView(0, height / 2, 0, 0).toVar()];
    // The engine's BRDF is right only in an orthonormal frame, which its own is not under a normal map.
    if (lightingModel.anisotropy) {
      anisotropyT.assign(anisotropyT.sub(normalView.mul(normalView.dot(anisotropyT))).normalize());
      anisotropyB.assign(normalView.cross(anisotropyT));
    }
    // A variable is set to zero where it is first used, which must be outside the loop.
    for (const sum of [reflectedLight.directDiffuse, reflectedLight.directSpecular]) sum.addAssign(0);
    Loop(ACROSS, UP, ({ i, j }) => {
      const along = (index, count) => float(index).mul(2).add(1).div(count).sub(1);
      const to = centre.add(x.mul(along(i, ACROSS)), y.mul(along(j, UP))).toVar();
      const solidAngle = x.cross(y).dot(to).max(0).div(to.length().pow3()).mul(4 / (ACROSS * UP));
      const lightColor = this.colorNode.mul(solidAngle);
      lightingModel.direct({ lightDirection: to.normalize(), lightColor, reflectedLight }, builder);
    });
  }
}

class SumOfPoints extends THREE.RectAreaLight {}
SumOfPoints.registerNode?.(SumOfPointsNode);

/** A copy of the scene, with sums of points for its rectangle lights. */
export function withSumsOfPoints(scene, { library }) {
  // Older versions register lights with each renderer.
  if (!SumOfPoints.registerNode && !library.getLightNodeClass(SumOfPoints)) library.addLight(SumOfPointsNode, SumOfPoints);
  return new THREE.Scene().add(...scene.children.map((it) => (it.isRectAreaLight ? new SumOfPoints().copy(it) : it.clone())));
}

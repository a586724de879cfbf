// The engine's own point-light BRDF, summed over a light.
import * as THREE from "three/webgpu";

const { Loop, anisotropyB, anisotropyT, cameraViewMatrix, float, ivec2, normalView, positionView, positionWorld, textureLoad, uniform, vec4 } = THREE.TSL;
const [ACROSS, UP] = [24, 14];

function prepare({ lightingModel, reflectedLight }) {
  // The engine's BRDF is right only in an orthonormal frame, which its own is not under a normal map.
  if (lightingModel.anisotropy) {
    anisotropyT.assign(anisotropyT.sub(normalView.mul(normalView.dot(anisotropyT))).normalize());
    anisotropyB.assign(normalView.cross(anisotropyT));
  }
  // A variable is set to zero where it is first used, which must be outside the loop.
  for (const sum of [reflectedLight.directDiffuse, reflectedLight.directSpecular]) sum.addAssign(0);
}

class SumOfPointsNode extends THREE.AnalyticLightNode {
  setup(builder) {
    const { lightingModel, reflectedLight } = builder.context;
    // Rectangles light no other kind of material.
    if (!(lightingModel instanceof THREE.PhysicalLightingModel)) return;
    const { width, height, matrixWorld } = this.light;
    const inView = (...local) => cameraViewMatrix.mul(uniform(matrixWorld)).mul(vec4(...local)).xyz;
    const centre = inView(0, 0, 0, 1).sub(positionView).toVar();
    const [x, y] = [inView(width / 2, 0, 0, 0).toVar(), inView(0, height / 2, 0, 0).toVar()];
    prepare(builder.context);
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

/** Gives a function from a light, as three-lights.js's `asPoints` gives it, to a scene of the model under those points. */
export function sumOfPoints(model) {
  const points = new THREE.DataTexture(new Float32Array(4 * 3 * 512), 3, 512, THREE.RGBAFormat, THREE.FloatType);
  const [mouth, toWorld, toLight] = [new THREE.Vector3(), new THREE.Matrix4(), new THREE.Matrix4()].map((value) => uniform(value));
  class PointsNode extends THREE.LightingNode {
    setup(builder) {
      const { lightingModel, reflectedLight } = builder.context;
      const pixel = toLight.mul(vec4(positionWorld, 1)).xyz.toVar();
      const toView = cameraViewMatrix.mul(toWorld).toVar();
      prepare(builder.context);
      Loop(512, ({ i }) => {
        const [origin, normal, radiance] = [0, 1, 2].map((at) => textureLoad(points, ivec2(at, i)).xyz.toVar());
        const ray = pixel.sub(origin).toVar();
        const crossing = origin.xy.add(ray.xy.mul(mouth.z).div(ray.z.negate().max(1e-9))).abs();
        const passes = crossing.x.lessThanEqual(mouth.x).and(crossing.y.lessThanEqual(mouth.y));
        const lightColor = radiance.mul(normal.dot(ray).max(0).div(ray.length().pow3()), float(passes));
        lightingModel.direct({ lightDirection: toView.mul(vec4(ray.negate(), 0)).xyz.normalize(), lightColor, reflectedLight }, builder);
      });
    }
  }
  class PointLit extends THREE.MeshPhysicalNodeMaterial {
    setupLightMap() {
      return new PointsNode();
    }
  }
  const scene = new THREE.Scene().add(model.clone(), new THREE.AmbientLight(0));
  scene.traverse((object) => {
    // A node of its own has the engine read a material's uniforms at every draw.
    if (object.isMesh) object.material = Object.assign(new PointLit(), object.material, { type: "PointLit", opacityNode: float(1) });
  });
  return (light) => {
    points.image.data.fill(0).set(light.points.image.data);
    points.needsUpdate = true;
    mouth.value.copy(light.mouth);
    toLight.value.copy(toWorld.value.copy(light.matrixWorld)).invert();
    return scene;
  };
}

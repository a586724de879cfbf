// Counts textures as the graphics API sees them, since it is the API that limits them.

const counts = new WeakMap();
let lastPipeline;

function count(name, texturesOf) {
  const create = GPUDevice.prototype[name];
  GPUDevice.prototype[name] = function (descriptor) {
    const made = create.call(this, descriptor);
    counts.set(made, texturesOf(descriptor));
    return made;
  };
}
count("createBindGroupLayout", ({ entries }) => entries.filter((entry) => entry.texture).length);
count("createPipelineLayout", ({ bindGroupLayouts }) => bindGroupLayouts.reduce((sum, it) => sum + (counts.get(it) ?? 0), 0));
count("createRenderPipeline", ({ layout }) => counts.get(layout));

const { setPipeline } = GPURenderPassEncoder.prototype;
GPURenderPassEncoder.prototype.setPipeline = function (pipeline) {
  lastPipeline = pipeline;
  setPipeline.call(this, pipeline);
};

export function texturesOfLastDraw({ isWebGPU, gl }) {
  if (isWebGPU) return counts.get(lastPipeline);
  const program = gl.getParameter(gl.CURRENT_PROGRAM);
  const types = Array.from({ length: gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) }, (_, at) => gl.getActiveUniform(program, at).type);
  return types.filter((type) => [gl.SAMPLER_2D, gl.SAMPLER_3D, gl.UNSIGNED_INT_SAMPLER_2D].includes(type)).length;
}

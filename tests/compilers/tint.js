// Compiles a WGSL file with Tint, through Dawn's null back end. Any message is a failure.
import { readFileSync } from "node:fs";
import process from "node:process";
import { create } from "webgpu";

const file = process.argv[2];
const gpu = create(["backend=null"]);
const adapter = await gpu.requestAdapter();
if (!adapter) throw new Error("Dawn has no null adapter");
const device = await adapter.requestDevice();

device.pushErrorScope("validation");
const module = device.createShaderModule({ code: readFileSync(file, "utf8") });
const { messages } = await module.getCompilationInfo();
for (const { lineNum, linePos, type, message } of messages) {
  process.stderr.write(`${file}:${lineNum}:${linePos}: ${type}: ${message}\n`);
}
device.createRenderPipeline({ layout: "auto", vertex: { module }, fragment: { module, targets: [{ format: "rgba16float" }] } });
const error = await device.popErrorScope();
if (error) process.stderr.write(`${error.message}\n`);

// Dawn keeps Node running for as long as `gpu` lives.
process.exit(error || messages.length > 0 ? 1 : 0);

// Counts the texture reads of a ray caster, by rewriting its shader so that each pixel's colour is its count.

const STORE = 'textureStore(picture, pixel, colorOfPixel(centreOf(pixel)));';

/** The passes before the rays, which read no voxels, are not counted. */
function inWgsl(code) {
  if (!code.includes(STORE)) return code;
  const counting = code
    .replace(/\btextureSampleLevel\(|\btextureLoad\(transferTables/g, 'counted() * $&')
    .replace(STORE, '_ = colorOfPixel(centreOf(pixel)); textureStore(picture, pixel, colorOfCount());');
  return `${counting}
    var<private> reads = 0u;
    fn counted() -> f32 { reads++; return 1; }
    fn colorOfCount() -> vec4f { return vec4f(f32(reads % 256), f32(reads / 256), 0, 255) / 255; }`;
}

function inGlsl(source) {
  const output = /out\s+vec4\s+(fColor|fragOutput0)/.exec(source)?.[1];
  if (!output || !/rayDir|sampleDistance/.test(source)) return source;
  const counting = source
    .replace(
      /precision highp float;/,
      '$&\nint reads = 0;\n#define texture(from, at) (reads++, texture(from, at))\n#define texelFetch(from, at, level) (reads++, texelFetch(from, at, level))\n',
    )
    .replace(/void main\s*\(/, 'void castRay(')
    .replaceAll('discard;', 'return;');
  return `${counting}\nvoid main() { castRay(); ${output} = vec4(reads % 256, reads / 256, 0, 255) / 255.0; }`;
}

/** The mean reads for each pixel of the picture that `draw` resolves to. It must compile its shaders anew. */
export async function countReads(draw) {
  const [gpu, gl] = [GPUDevice.prototype, WebGL2RenderingContext.prototype];
  const [{ createShaderModule }, { shaderSource }] = [gpu, gl];
  gpu.createShaderModule = function (module) {
    return createShaderModule.call(this, { ...module, code: inWgsl(module.code) });
  };
  gl.shaderSource = function (shader, source) {
    shaderSource.call(this, shader, inGlsl(source));
  };
  try {
    const { data } = await draw();
    let sum = 0;
    for (let at = 0; at < data.length; at += 4) {
      if (data[at + 2] > 0)
        throw new Error('The picture is not one of counts. The shader was not rewritten.');
      sum += data[at] + 256 * data[at + 1];
    }
    return sum / (data.length / 4);
  } finally {
    Object.assign(gpu, { createShaderModule });
    Object.assign(gl, { shaderSource });
  }
}

// Shadertoy's model on WebGL 2, as the oracle for ShadertoyView. It shares no code with the package.
const VERTEX =
  'void main() { gl_Position = vec4(gl_VertexID == 1 ? 3. : -1., gl_VertexID == 2 ? 3. : -1., 0, 1); }';
const SAMPLERS = { cubemap: 'samplerCube', volume: 'sampler3D' };
const HEAD = `precision highp float; precision highp int; precision highp sampler3D;
#define HW_PERFORMANCE 1
uniform vec3 iResolution; uniform float iTime, iTimeDelta, iFrameRate, iSampleRate; uniform int iFrame;
uniform vec4 iMouse, iDate; uniform float iChannelTime[4]; uniform vec3 iChannelResolution[4];
uniform mat3 oracleFace; out vec4 oracleColor;`;
const CALLS = {
  image: 'mainImage(oracleValue, gl_FragCoord.xy); oracleValue.a = 1.;',
  buffer: 'mainImage(oracleValue, gl_FragCoord.xy);',
  cubemap: `mainCubemap(oracleValue, gl_FragCoord.xy, vec3(0), normalize(oracleFace * vec3(gl_FragCoord.xy / 512. - 1., 1)));`,
};
/** Where s, t and the face's own axis point, from the table of cube faces in OpenGL ES 3.0. */
const FACES = [
  [0, 0, -1, 0, -1, 0, 1, 0, 0],
  [0, 0, 1, 0, -1, 0, -1, 0, 0],
  [1, 0, 0, 0, 0, 1, 0, 1, 0],
  [1, 0, 0, 0, 0, -1, 0, -1, 0],
  [1, 0, 0, 0, -1, 0, 0, 0, 1],
  [-1, 0, 0, 0, -1, 0, 0, 0, -1],
];

/**
 * Draws JSON in the export's spelling, with its tabs in drawing order, once for each of `times`. `media` has an
 * `ImageData`, or a list of them, for each path. The result has its top row first.
 */
export function drawInWebGl(source, { width = 32, height = 16, times = [0], media = {} } = {}) {
  const tabs = typeof source === 'string' ? [{ type: 'image', code: source }] : source.renderpass;
  const gl = new OffscreenCanvas(width, height).getContext('webgl2', { antialias: false, alpha: false });
  for (const name of ['EXT_color_buffer_float', 'OES_texture_float_linear']) gl.getExtension(name);
  try {
    const common = tabs.find(({ type }) => type === 'common')?.code ?? '';
    const passes = tabs.filter(({ type }) => type in CALLS).map((tab) => createPass(gl, tab, common, media));
    for (const [frame, time] of times.entries())
      for (const pass of passes) draw(gl, pass, passes, frame, time);

    const picture = new ImageData(width, height);
    for (let y = 0; y < height; y++)
      gl.readPixels(0, height - 1 - y, width, 1, gl.RGBA, gl.UNSIGNED_BYTE, picture.data, y * width * 4);
    if (gl.getError()) throw new Error('WebGL refused a command.');
    return picture;
  } finally {
    gl.getExtension('WEBGL_lose_context').loseContext();
  }
}

function createPass(gl, { type, code, inputs = [], outputs = [] }, common, media) {
  const samplers = [0, 1, 2, 3].map((index) => {
    const input = inputs.find(({ channel }) => channel === index);
    return `uniform ${SAMPLERS[input?.type] ?? 'sampler2D'} iChannel${index};`;
  });
  const main = `void main() { vec4 oracleValue = vec4(0); ${CALLS[type]} oracleColor = oracleValue; }`;
  const program = link(gl, [HEAD, ...samplers, common, code, main].join('\n'));
  const size = type === 'cubemap' ? [1024, 1024] : [gl.drawingBufferWidth, gl.drawingBufferHeight];
  const targets = type === 'image' ? [] : [0, 1].map(() => createTarget(gl, type, size));
  const pictures = inputs.map((input) => media[input.filepath] && upload(gl, input, media[input.filepath]));
  return { type, program, size, targets, inputs, pictures, id: outputs[0]?.id };
}

function link(gl, fragment) {
  const program = gl.createProgram();
  for (const [stage, text] of [
    [gl.VERTEX_SHADER, VERTEX],
    [gl.FRAGMENT_SHADER, fragment],
  ]) {
    const shader = gl.createShader(stage);
    gl.shaderSource(shader, `#version 300 es\n${text}`);
    gl.compileShader(shader);
    if (!gl.getShaderParameter(shader, gl.COMPILE_STATUS)) throw new Error(gl.getShaderInfoLog(shader));
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return program;
}

function createTarget(gl, type, [width, height]) {
  const kind = type === 'cubemap' ? gl.TEXTURE_CUBE_MAP : gl.TEXTURE_2D;
  const texture = gl.createTexture();
  gl.bindTexture(kind, texture);
  const levels = 1 + Math.floor(Math.log2(Math.max(width, height)));
  gl.texStorage2D(kind, levels, type === 'cubemap' ? gl.RGBA16F : gl.RGBA32F, width, height);
  gl.bindTexture(kind, null);
  return { kind, texture, size: [width, height, 1] };
}

function upload(gl, { type, sampler }, picture) {
  const kind = { cubemap: gl.TEXTURE_CUBE_MAP, volume: gl.TEXTURE_3D }[type] ?? gl.TEXTURE_2D;
  const texture = gl.createTexture();
  const layers = [picture].flat();
  const { width, height } = layers[0];
  const flips = sampler.vflip === 'true' && type !== 'volume';
  gl.bindTexture(kind, texture);
  gl.pixelStorei(gl.UNPACK_FLIP_Y_WEBGL, flips);
  if (type === 'volume') {
    const bytes = Uint8Array.from(layers.flatMap(({ data }) => [...data]));
    gl.texImage3D(kind, 0, gl.RGBA, width, height, layers.length, 0, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  } else {
    // Turning a cube over also swaps its top and bottom.
    const order = flips && type === 'cubemap' ? [0, 1, 3, 2, 4, 5] : layers.keys();
    for (const [face, layer] of [...order].entries()) {
      const target = type === 'cubemap' ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : kind;
      gl.texImage2D(target, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, layers[layer]);
    }
  }
  gl.bindTexture(kind, null);
  return { kind, texture, size: [width, height, type === 'volume' ? layers.length : 1] };
}

function bindChannel(gl, { channel, sampler: { filter, wrap } }, { kind, texture }) {
  gl.activeTexture(gl.TEXTURE0 + channel);
  gl.bindTexture(kind, texture);
  const plain = filter === 'nearest' ? gl.NEAREST : gl.LINEAR;
  gl.texParameteri(kind, gl.TEXTURE_MAG_FILTER, plain);
  gl.texParameteri(kind, gl.TEXTURE_MIN_FILTER, filter === 'mipmap' ? gl.LINEAR_MIPMAP_LINEAR : plain);
  for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R])
    gl.texParameteri(kind, axis, wrap === 'repeat' ? gl.REPEAT : gl.CLAMP_TO_EDGE);
  if (filter === 'mipmap') gl.generateMipmap(kind);
}

function draw(gl, { type, program, size, targets, inputs, pictures }, passes, frame, time) {
  const at = (name) => gl.getUniformLocation(program, name);
  gl.useProgram(program);
  gl.uniform3f(at('iResolution'), ...size, 1);
  gl.uniform1f(at('iTime'), time);
  gl.uniform1i(at('iFrame'), frame);
  gl.uniform1f(at('iSampleRate'), 44100);
  for (const channel of [0, 1, 2, 3]) {
    gl.uniform1i(at(`iChannel${channel}`), channel);
    gl.activeTexture(gl.TEXTURE0 + channel);
    for (const kind of [gl.TEXTURE_2D, gl.TEXTURE_CUBE_MAP, gl.TEXTURE_3D]) gl.bindTexture(kind, null);
  }
  for (const [index, input] of inputs.entries()) {
    const source = pictures[index] ?? passes.find(({ id }) => id === input.id).targets[0];
    bindChannel(gl, input, source);
    gl.uniform3f(at(`iChannelResolution[${input.channel}]`), ...source.size);
  }

  gl.viewport(0, 0, ...size);
  gl.bindFramebuffer(gl.FRAMEBUFFER, type === 'image' ? null : gl.createFramebuffer());
  for (const [face, axes] of (type === 'cubemap' ? FACES : FACES.slice(0, 1)).entries()) {
    const target = type === 'cubemap' ? gl.TEXTURE_CUBE_MAP_POSITIVE_X + face : gl.TEXTURE_2D;
    if (type !== 'image')
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, target, targets[1].texture, 0);
    gl.uniformMatrix3fv(at('oracleFace'), false, axes);
    gl.drawArrays(gl.TRIANGLES, 0, 3);
  }
  targets.reverse();
}

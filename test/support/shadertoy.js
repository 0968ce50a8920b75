// Shadertoy's JSON, in the spelling of the site's export.
const OUTPUT_IDS = { A: '4dXGR8', B: 'XsXGR8', C: '4sXGR8', D: 'XdfGR8', Cube: '4dX3Rr' };

export const mainImage = (body, head = '') => `${head}\nvoid mainImage(out vec4 o, in vec2 p) {\n${body}\n}`;

const samplerOf = ({ filter = 'linear', wrap = 'clamp', vflip = false }) => ({
  filter,
  wrap,
  vflip: String(vflip),
});
const numbered = (inputs) => inputs.map((input, channel) => ({ channel, ...input }));

export const media = (type, filepath, sampler = {}) => ({ type, filepath, sampler: samplerOf(sampler) });
export const fromPass = (letter, sampler = {}) => ({
  type: letter === 'Cube' ? 'cubemap' : 'buffer',
  id: OUTPUT_IDS[letter],
  sampler: samplerOf(sampler),
});

export const imageTab = (body, inputs = [], head) => ({
  type: 'image',
  code: mainImage(body, head),
  inputs: numbered(inputs),
});
export const bufferTab = (letter, body, inputs = []) => ({
  ...imageTab(body, inputs),
  type: 'buffer',
  outputs: [{ id: OUTPUT_IDS[letter] }],
});
export const cubeTab = (body, inputs = []) => ({
  ...bufferTab('Cube', '', inputs),
  type: 'cubemap',
  code: `void mainCubemap(out vec4 o, in vec2 p, in vec3 origin, in vec3 ray) { ${body} }`,
});
export const shaderOfTabs = (...renderpass) => ({ renderpass });

/** The same shader as the API gives it. */
export function inApiSpelling({ renderpass, info }) {
  const numberOf = (id) => ({ '4dXGR8': 257, XsXGR8: 258, '4sXGR8': 259, XdfGR8: 260, '4dX3Rr': 41 })[id];
  const tabs = renderpass.map(({ inputs = [], outputs = [], ...tab }) => ({
    ...tab,
    inputs: inputs.map(({ type, filepath, id, ...input }) => ({
      ...input,
      ctype: type,
      src: filepath,
      id: numberOf(id),
    })),
    outputs: outputs.map(({ id }) => ({ id: numberOf(id) })),
  }));
  return { Shader: { info, renderpass: tabs } };
}

// glTF models, panoramas and compressed textures for tests.
import { GlbWriter } from '../../demo/glb';

export const QUAD = [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0];

/** A square of side 2 that faces +z, with the top of its texture up. */
export function addQuad(glb, attributes = {}) {
  const own = {
    POSITION: glb.add('VEC3', QUAD),
    NORMAL: glb.add('VEC3', [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1]),
    TEXCOORD_0: glb.add('VEC2', [0, 1, 1, 1, 1, 0, 0, 0]),
  };
  return {
    attributes: { ...own, ...attributes },
    indices: glb.add('SCALAR', Uint16Array.of(0, 1, 2, 0, 2, 3)),
  };
}

/** `describe` gives the fields of the glTF. By default it has one node for one mesh. */
export function modelOf(describe) {
  const glb = new GlbWriter();
  return glb.finish({ nodes: [{ mesh: 0 }], ...describe(glb) });
}

/** A square in one material, whose textures are the pictures in their order. */
export function quadOf(material, pictures = [], { attributesOf = () => ({}), ...more } = {}) {
  return modelOf((glb) => ({
    meshes: [{ primitives: [{ ...addQuad(glb, attributesOf(glb)), material: 0 }] }],
    materials: [material],
    images: pictures.map((bytes) => ({ bufferView: glb.addBytes(bytes) })),
    textures: pictures.map((_, source) => ({ source })),
    ...more,
  }));
}

export const unlit = (baseColorFactor, more) => ({
  pbrMetallicRoughness: { baseColorFactor },
  extensions: { KHR_materials_unlit: {} },
  doubleSided: true,
  ...more,
});

/** A Radiance file of the light from each direction. Packed rows use runs of one value and literal stretches in turn. */
export function writeHdr(lightFrom, { width = 64, height = 32, isPacked = false } = {}) {
  const bytes = [
    ...new TextEncoder().encode(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${height} +X ${width}\n`),
  ];
  for (let y = 0; y < height; y++) {
    const row = Array.from({ length: width }, (_, x) => {
      const [down, around] = [(Math.PI * (y + 0.5)) / height, 2 * Math.PI * ((x + 0.5) / width - 0.5)];
      const light = lightFrom([
        Math.sin(down) * Math.cos(around),
        Math.cos(down),
        Math.sin(down) * Math.sin(around),
      ]);
      const exponent = Math.floor(Math.log2(Math.max(...light, 1e-9))) + 1;
      return [...light.map((value) => Math.floor((value * 256) / 2 ** exponent)), exponent + 128];
    });
    if (!isPacked) bytes.push(...row.flat());
    else
      bytes.push(
        2,
        2,
        width >> 8,
        width & 255,
        ...[0, 1, 2, 3].flatMap((channel) => packRow(row.map((texel) => texel[channel]))),
      );
  }
  return new File([Uint8Array.from(bytes)], 'light.hdr');
}

function packRow(values) {
  const bytes = [];
  for (let at = 0; at < values.length; at += 8) {
    const stretch = values.slice(at, at + 8);
    bytes.push(
      ...(new Set(stretch).size === 1 ? [128 + stretch.length, stretch[0]] : [stretch.length, ...stretch]),
    );
  }
  return bytes;
}

/** A UASTC texture in a KTX2 file, whose every block of 4 × 4 texels has one colour. */
export function writeKtx2(width, height, colorOfBlock) {
  const [across, down] = [Math.ceil(width / 4), Math.ceil(height / 4)];
  const length = across * down * 16;
  const file = new DataView(new ArrayBuffer(160 + length));
  const put = (offset, ...words) =>
    words.forEach((word, index) => file.setUint32(offset + index * 4, word, true));
  put(0, 0x58544bab, 0xbb303220, 0x0a1a0a0d, 0, 1, width, height, 0, 0, 1, 1, 0, 104, 44);
  put(80, 160, 0, length, 0, length, 0);
  put(104, 44, 0, 2 + (40 << 16), 166 + (1 << 8) + (2 << 16), 0x0303, 16, 0, 127 << 16, 0, 0, 0xffffffff);
  for (let block = 0; block < across * down; block++) {
    const [red, green, blue] = colorOfBlock(block % across, Math.floor(block / across));
    // The mode of a solid block, its colour, and the same colour as ETC1 would have it.
    const fields = [
      [0x17, 5],
      [red, 8],
      [green, 8],
      [blue, 8],
      [255, 8],
      [1, 1],
      [0, 3],
      [1, 2],
      [red >> 3, 5],
      [green >> 3, 5],
      [blue >> 3, 5],
    ];
    const bits = fields.reduceRight((sum, [value, size]) => (sum << BigInt(size)) + BigInt(value), 0n);
    file.setBigUint64(160 + block * 16, bits, true);
  }
  return new Uint8Array(file.buffer);
}

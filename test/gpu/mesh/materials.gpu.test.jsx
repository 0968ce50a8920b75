import { createMesh, createSphere, MeshView } from 'gpu-views/mesh';
import { expect, test } from 'vitest';
import { flat, imageOf, toBlob } from '../../support/images.js';
import { addQuad, modelOf, QUAD, quadOf, unlit, writeHdr, writeKtx2 } from '../../support/models.js';
import { BLUE, expectNear, GREEN, mount, pixel, RED } from '../../support/views.jsx';

const FRONT = { projection: 'orthographic' };
const show = (mesh, props) =>
  mount(<MeshView mesh={mesh} camera={FRONT} {...props} />, { width: 32, height: 32 });
const middleOf = (mesh, props) => show(mesh, props).color(16, 16);
const png = async (image) => new Uint8Array(await (await toBlob(image)).arrayBuffer());
const pbr = (color, metallicFactor, roughnessFactor, more) => ({
  pbrMetallicRoughness: { baseColorFactor: [...color, 1], metallicFactor, roughnessFactor },
  ...more,
});
const extension = (name, value) => ({ extensions: { [`KHR_materials_${name}`]: value } });

const GREY = writeHdr(() => [0.5, 0.5, 0.5]);
const DARK = writeHdr(() => [0, 0, 0]);
const encode = (light) => 255 * (light <= 0.0031308 ? light * 12.92 : 1.055 * light ** (1 / 2.4) - 0.055);

/** Khronos PBR Neutral, as its specification writes it, and then sRGB. */
function displayed(light) {
  const [reflectance, start, desaturation] = [0.04, 0.8 - 0.04, 0.15];
  const least = Math.min(...light);
  const offset = least <= 2 * reflectance ? least - least ** 2 / (4 * reflectance) : reflectance;
  const peak = Math.max(...light) - offset;
  const newPeak = peak <= start ? peak : 1 - (1 - start) ** 2 / (peak + 1 - 2 * start);
  const kept = 1 / (desaturation * (peak - newPeak) + 1);
  return [
    ...light.map((value) => encode(((value - offset) * newPeak * kept) / (peak || 1) + newPeak * (1 - kept))),
    255,
  ];
}

test.each([
  { metallic: 0, roughness: 0.1 },
  { metallic: 0, roughness: 1 },
  { metallic: 1, roughness: 0 },
  { metallic: 1, roughness: 0.9 },
  { metallic: 0.5, roughness: 0.5, clearcoat: 1, clearcoatRoughness: 0.3 },
])('a white sphere vanishes in a white furnace: %o', async (material) => {
  const mesh = createMesh({
    ...createSphere({ segments: 24 }),
    material: { color: [1, 1, 1, 1], ...material },
  });
  const picture = await show(mesh, { environment: GREY }).read();
  for (const x of [2, 5, 10, 16, 25]) expectNear(pixel(picture, x, 16), displayed([0.5, 0.5, 0.5]), 1.5);
});

test('a mirror shows the panorama the right way round, however its rows are packed, with exposure and tone mapping', async () => {
  const lightFrom = ([x, y, z]) => [x > 0.5 ? 2 : 0.125, y > 0.5 ? 0.5 : 0.125, z > 0.5 ? 1 : 0.125];
  const mesh = createMesh({
    ...createSphere(),
    material: { color: [1, 1, 1, 1], metallic: 1, roughness: 0 },
  });
  for (const isPacked of [false, true]) {
    const picture = await show(mesh, { environment: writeHdr(lightFrom, { isPacked }), exposure: 2 }).read();
    expectNear(pixel(picture, 16, 16), displayed([0.25, 0.25, 2]), 2);
    expectNear(pixel(picture, 26, 16), displayed([4, 0.25, 0.25]), 2);
    expectNear(pixel(picture, 16, 5), displayed([0.25, 1, 0.25]), 2);
  }
});

/** glTF's BRDF for a surface that faces +z and is seen from there, summed over the sky by a plain loop. */
function bySpecification(color, metallic, roughness, lightFrom) {
  const alphaSquared = roughness ** 4;
  let sum = 0;
  for (let row = 0; row < 200; row++) {
    const angle = ((row + 0.5) / 200) * (Math.PI / 2);
    const [cosine, halfCosine] = [Math.cos(angle), Math.cos(angle / 2)];
    const distribution = alphaSquared / (Math.PI * (halfCosine ** 2 * (alphaSquared - 1) + 1) ** 2);
    const visibility = 0.5 / (cosine + Math.sqrt(alphaSquared + (1 - alphaSquared) * cosine ** 2));
    const fresnel = (headOn) => headOn + (1 - headOn) * (1 - halfCosine) ** 5;
    const specular = distribution * visibility;
    const dielectric = ((1 - fresnel(0.04)) * color) / Math.PI + fresnel(0.04) * specular;
    const brdf = (1 - metallic) * dielectric + metallic * fresnel(color) * specular;
    sum += brdf * lightFrom([0, 0, cosine]) * cosine * Math.sin(angle) * (Math.PI / 400) * 2 * Math.PI;
  }
  return sum;
}

test.each([
  [0.5, 0, 1],
  [0.2, 0, 0.4],
  [0.6, 1, 0.3],
  [0.3, 1, 0.5],
])(
  "colour %d, metallic %d and roughness %d follow the specification's BRDF",
  async (color, metallic, roughness) => {
    const brightness = ([, , z]) => 0.1 + Math.max(z, 0) ** 3;
    const environment = writeHdr((direction) => Array(3).fill(brightness(direction)));
    const light = bySpecification(color, metallic, roughness, brightness);
    expectNear(
      await middleOf(quadOf(pbr([color, color, color], metallic, roughness)), { environment }),
      displayed([light, light, light]),
      4,
    );
  },
);

test('maps decide glow, occlusion and metal, each at its own coordinates', async () => {
  const halves = await png(imageOf(16, 16, (x) => (x < 8 ? RED : GREEN)));
  const mirrored = (glb) => ({ TEXCOORD_1: glb.add('VEC2', [1, 1, 0, 1, 0, 0, 1, 0]) });
  const glowing = (info) =>
    quadOf({ ...pbr([0, 0, 0], 0, 1), emissiveFactor: [0.5, 0.5, 0.5], emissiveTexture: info }, [halves], {
      attributesOf: mirrored,
    });
  const leftOf = (mesh, environment) => show(mesh, { environment }).color(10, 16);
  expectNear(await leftOf(glowing({ index: 0 }), DARK), displayed([0.5, 0, 0]));
  expectNear(await leftOf(glowing({ index: 0, texCoord: 1 }), DARK), displayed([0, 0.5, 0]));
  expectNear(
    await leftOf(glowing({ index: 0, extensions: { KHR_texture_transform: { offset: [0.5, 0] } } }), DARK),
    displayed([0, 0.5, 0]),
  );

  const occluded = quadOf(pbr([1, 1, 1], 0, 1, { occlusionTexture: { index: 0, strength: 0.5 } }), [
    await png(flat([0, 255, 255])),
  ]);
  expectNear(await leftOf(occluded, GREY), displayed([0.25, 0.25, 0.25]), 1.5);
  const material = {
    pbrMetallicRoughness: { baseColorFactor: [0, 0, 0, 1], metallicRoughnessTexture: { index: 0 } },
  };
  expectNear(
    await leftOf(quadOf(material, [await png(flat([0, 0, 0]))]), GREY),
    displayed([0.02, 0.02, 0.02]),
    1.5,
  );
});

test('a normal map tilts right and up, with tangents or without, and from behind', async () => {
  const environment = writeHdr(([x, y]) => [x > 0.3 ? 0.5 : 0, y > 0.3 ? 0.5 : 0, x < -0.3 ? 0.5 : 0]);
  const material = pbr([1, 1, 1], 1, 0, { normalTexture: { index: 0 }, doubleSided: true });
  const tilted = await png(flat([166, 166, 243]));
  for (const attributesOf of [
    () => ({}),
    (glb) => ({ TANGENT: glb.add('VEC4', Array(4).fill([1, 0, 0, 1]).flat()) }),
  ]) {
    const view = show(quadOf(material, [tilted], { attributesOf }), { environment });
    expectNear(await view.color(16, 16), displayed([0.5, 0.5, 0]), 2);
    expectNear(
      await view.set({ camera: { ...FRONT, azimuth: 180 } }).color(16, 16),
      displayed([0, 0, 0.5]),
      2,
    );
  }
});

test('clearcoat, the index of refraction and specular-glossiness set what is reflected head-on', async () => {
  const reflects = async (material, share) =>
    expectNear(
      await middleOf(quadOf(material), { environment: GREY, exposure: 4 }),
      displayed(Array(3).fill(2 * share)),
      2,
    );
  await reflects(pbr([0, 0, 0], 1, 0, extension('clearcoat', { clearcoatFactor: 1 })), 0.04);
  await reflects(pbr([0, 0, 0], 0, 0, extension('ior', { ior: 2 })), 1 / 9);
  await reflects(
    extension('pbrSpecularGlossiness', {
      diffuseFactor: [0.2, 0.2, 0.2, 1],
      specularFactor: [0.1, 0.1, 0.1],
    }),
    0.1 + 0.9 * 0.2,
  );
});

/** Squares with these nodes and materials. */
const squares = (...pairs) =>
  modelOf((glb) => ({
    nodes: pairs.map(([node], mesh) => ({ mesh, ...node })),
    meshes: pairs.map((_, material) => ({ primitives: [{ ...addQuad(glb), material }] })),
    materials: pairs.map(([, material]) => material),
  }));

test('glass shows what is behind it, tinted, and thick glass absorbs', async () => {
  const through = (color, volume) => {
    const extensions = {
      KHR_materials_transmission: { transmissionFactor: 1 },
      KHR_materials_volume: volume,
    };
    const mesh = squares(
      [{}, pbr(color, 0, 0, { extensions })],
      [{ translation: [0, 0, -0.5] }, unlit([0.8, 0.8, 0.8, 1])],
    );
    return middleOf(mesh, { environment: DARK });
  };
  const behind = (...shares) => [...shares.map((share) => encode(0.8 * 0.96 * share)), 255];
  expectNear(await through([1, 0.5, 0.25]), behind(1, 0.5, 0.25), 2);
  expectNear(
    await through([1, 1, 1], {
      thicknessFactor: 0.2,
      attenuationDistance: 0.1,
      attenuationColor: [1, 0.5, 1],
    }),
    behind(1, 0.25, 1),
    2,
  );
});

test('translucent squares blend in their order from every side, even where they cross', async () => {
  const [red, blue] = [
    unlit([1, 0, 0, 0.5], { alphaMode: 'BLEND' }),
    unlit([0, 0, 1, 0.5], { alphaMode: 'BLEND' }),
  ];
  const turned = (side) => ({ rotation: [0, side * Math.sin(0.2), 0, Math.cos(0.2)] });
  const [redInFront, blueInFront] = [
    [128, 0, 64, 255],
    [64, 0, 128, 255],
  ];
  const view = show(squares([turned(1), red], [turned(-1), blue]), { clearColor: 'black' });
  const sides = async (azimuth) => {
    const picture = await view.set({ camera: { ...FRONT, azimuth } }).read();
    return [...pixel(picture, 11, 16), ...pixel(picture, 21, 16)];
  };
  expectNear(await sides(0), [...redInFront, ...blueInFront]);
  expectNear(await sides(180), [...redInFront, ...blueInFront]);

  const stack = createMesh({
    positions: [0.1, -0.1].flatMap((z) => QUAD.map((value, at) => (at % 3 === 2 ? z : value))),
    indices: [0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7],
    colors: [0, 1, 2, 3, 4, 5, 6, 7].flatMap((vertex) => (vertex < 4 ? [1, 0, 0, 0.5] : [0, 0, 1, 0.5])),
    material: { alpha: 'blend', unlit: true },
  });
  expectNear(await view.set({ mesh: stack, camera: { azimuth: 40 } }).color(16, 16), redInFront);
  expectNear(await view.set({ camera: { azimuth: 220 } }).color(16, 16), blueInFront);
});

test('a nearest sampler keeps texels sharp', async () => {
  const material = unlit(undefined, { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } });
  const more = { textures: [{ source: 0, sampler: 0 }], samplers: [{ magFilter: 9728 }] };
  const picture = await show(
    quadOf(material, [await png(imageOf(2, 1, (x) => (x ? GREEN : RED)))], more),
  ).read();
  expect([pixel(picture, 15, 16), pixel(picture, 16, 16)]).toEqual([RED, GREEN]);
});

test.each([8, 6])('a KTX2 texture that is %d wide is shown', async (width) => {
  const material = unlit(undefined, { pbrMetallicRoughness: { baseColorTexture: { index: 0 } } });
  const picture = await show(
    quadOf(material, [writeKtx2(width, 8, (_, y) => (y ? [0, 0, 255] : [255, 128, 0]))]),
  ).read();
  expectNear([...pixel(picture, 16, 10), ...pixel(picture, 16, 22)], [255, 128, 0, 255, ...BLUE], 4);
});

test('a picture that cannot be decoded is a warning, and a bad panorama an error', async () => {
  const warnings = [];
  const material = unlit(undefined, {
    pbrMetallicRoughness: { baseColorFactor: [0, 1, 0, 1], baseColorTexture: { index: 0 } },
  });
  const view = show(quadOf(material, [writeKtx2(8, 8, () => RED).slice(0, 170)]), {
    onWarning: ({ code }) => warnings.push(code),
  });
  expect([await view.color(16, 16), warnings]).toEqual([GREEN, ['texture-unreadable']]);
  expect((await view.set({ environment: GREY.slice(0, 500) }).failure()).code).toBe('file-truncated');
});

test('a variant swaps materials, and a wrong name lists the right ones', async () => {
  const mesh = modelOf((glb) => ({
    extensions: { KHR_materials_variants: { variants: [{ name: 'Sea' }] } },
    meshes: [
      {
        primitives: [
          {
            ...addQuad(glb),
            material: 0,
            extensions: { KHR_materials_variants: { mappings: [{ material: 1, variants: [0] }] } },
          },
        ],
      },
    ],
    materials: [unlit([1, 0, 0, 1]), unlit([0, 0, 1, 1])],
  }));
  const view = show(mesh);
  expect([await view.color(16, 16), await view.set({ variant: 'Sea' }).color(16, 16)]).toEqual([RED, BLUE]);
  expect((await view.set({ variant: 'Sky' }).failure()).message).toContain('Sea');
});

test('a shadow darkens the ground under a model, and is not seen from below', async () => {
  const view = show(createSphere({ segments: 16 }), {
    shadow: true,
    camera: { elevation: 20, zoom: 0.5, ...FRONT },
  });
  const picture = await view.read();
  const [under, aside] = [pixel(picture, 16, 24), pixel(picture, 1, 24)];
  expect([under.slice(0, 3), under[3] > 40, aside[3]]).toEqual([[0, 0, 0], true, 0]);
  expect((await view.set({ camera: { elevation: -20, zoom: 0.5, ...FRONT } }).color(16, 24))[3]).toBe(0);
});

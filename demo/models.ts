import { createCube, createMesh, createSphere, createTeapot, createTorusKnot } from 'gpu-views/mesh';
import { GlbWriter } from './glb';

type Rgb = [number, number, number];

function surface(color: Rgb, metallicFactor: number, roughnessFactor: number, more: object = {}): object {
  return {
    pbrMetallicRoughness: { baseColorFactor: [...color, 1], metallicFactor, roughnessFactor },
    ...more,
  };
}

const lacquer = (color: Rgb): object =>
  surface(color, 0.3, 0.45, { extensions: { KHR_materials_clearcoat: { clearcoatFactor: 1 } } });

/** A lacquered teapot in three variants, a gold knot, a glass ball and a cube. */
export function createStillLife(): File {
  const glb = new GlbWriter();
  const teapot = createTeapot();
  const [pot, knot, ball, cube] = [teapot, createTorusKnot(), createSphere(), createCube({ size: 1 })].map(
    (shape) => glb.addShape(shape),
  );
  const glass = {
    KHR_materials_transmission: { transmissionFactor: 1 },
    KHR_materials_volume: { thicknessFactor: 1.6 },
  };
  const mappings = [0, 1, 2].map((index) => ({ material: index, variants: [index] }));
  return glb.finish(
    {
      extensionsUsed: ['clearcoat', 'transmission', 'volume', 'variants'].map(
        (name) => `KHR_materials_${name}`,
      ),
      extensions: {
        KHR_materials_variants: { variants: ['Red', 'Teal', 'Copper'].map((name) => ({ name })) },
      },
      materials: [
        lacquer([0.55, 0.015, 0.02]),
        lacquer([0.01, 0.25, 0.3]),
        surface([0.95, 0.54, 0.38], 1, 0.3),
        surface([1, 0.77, 0.34], 1, 0.18),
        surface([0.85, 0.95, 1], 0, 0.02, { extensions: glass }),
        surface([0.06, 0.16, 0.5], 0, 0.7),
      ],
      meshes: [
        { primitives: [{ ...pot, material: 0, extensions: { KHR_materials_variants: { mappings } } }] },
        { primitives: [{ ...knot, material: 3 }] },
        { primitives: [{ ...ball, material: 4 }] },
        { primitives: [{ ...cube, material: 5 }] },
      ],
      nodes: [
        { name: 'Teapot', mesh: 0, translation: [0, -teapot.bounds.min[1], -0.4] },
        { name: 'Knot', mesh: 1, translation: [1.75, 0.68, 1], scale: [0.42, 0.42, 0.42] },
        { name: 'Glass', mesh: 2, translation: [0.1, 0.5, 1.4], scale: [0.5, 0.5, 0.5] },
        {
          name: 'Cube',
          mesh: 3,
          translation: [-1.5, 0.35, 1],
          rotation: [0, 0.3, 0, 0.954],
          scale: [0.7, 0.7, 0.7],
        },
      ],
    },
    'Still life.glb',
  );
}

/** A fish with a skin of five joints that swims, and a morph target that puffs it up. */
export function createFish(): File {
  const glb = new GlbWriter();
  const { positions: sphere, indices } = createSphere({ segments: 192 });
  const jointXs = [1, 0.5, 0, -0.5, -1];
  const [positions, puffed, colors, joints, weights]: number[][] = [[], [], [], [], []];
  for (let at = 0; at < sphere.length; at += 3) {
    const [y, x, z] = [-sphere[at], sphere[at + 1], sphere[at + 2]];
    const tail = Math.max(0, -x - 0.45) / 0.55;
    const girth = 0.3 + 0.22 * Math.min(1, 1.4 * (x + 0.55));
    positions.push(
      1.15 * x,
      y * (Math.max(girth, 0.16) + 1.3 * tail ** 2.5),
      z * 0.26 * (1 - 0.85 * Math.sqrt(tail)),
    );
    puffed.push(0, 0.15 * y * (1 - tail) ** 3, 0.35 * z * (1 - tail) ** 3);
    const band = Math.abs(Math.sin(5.2 * x + 0.4));
    colors.push(...(band < 0.3 ? [0.9, 0.9, 0.88] : band < 0.42 ? [0.01, 0.01, 0.01] : [0.95, 0.17, 0.01]));
    const along = Math.min(3.999, 2 - 2 * x);
    joints.push(Math.floor(along), Math.floor(along) + 1, 0, 0);
    weights.push(1 - (along % 1), along % 1, 0, 0);
  }
  const body = glb.addShape(createMesh({ positions, indices }));
  const skinned = {
    COLOR_0: glb.add('VEC3', colors),
    JOINTS_0: glb.add('VEC4', Uint16Array.from(joints)),
    WEIGHTS_0: glb.add('VEC4', weights),
  };
  const eye = glb.addShape(createSphere({ radius: 0.05, segments: 16 }));

  const steps = Array.from({ length: 17 }, (_, step) => step / 16);
  const input = glb.add(
    'SCALAR',
    steps.map((step) => step * 1.2),
  );
  const sway = (joint: number): number[] =>
    steps.flatMap((step) => {
      const angle = (0.06 + 0.09 * joint) * Math.sin(2 * Math.PI * step - 0.9 * joint);
      return [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)];
    });
  const inverseBinds = jointXs.flatMap((x) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, -x, 0, 0, 1]);
  return glb.finish(
    {
      materials: [surface([1, 1, 1], 0, 0.3), surface([0.005, 0.005, 0.005], 0, 0.1)],
      meshes: [
        {
          primitives: [
            {
              ...body,
              attributes: { ...body.attributes, ...skinned },
              material: 0,
              targets: [{ POSITION: glb.add('VEC3', puffed) }],
            },
          ],
        },
        { primitives: [{ ...eye, material: 1 }] },
      ],
      skins: [{ joints: [0, 1, 2, 3, 4], inverseBindMatrices: glb.add('MAT4', inverseBinds) }],
      nodes: [
        ...jointXs.map((_, joint) => ({
          translation: [joint === 0 ? 1 : -0.5, 0, 0],
          children: [[1, 6, 7], [2], [3], [4]][joint],
        })),
        { name: 'Fish', mesh: 0, skin: 0 },
        ...[0.135, -0.135].map((z) => ({ name: 'Eye', mesh: 1, translation: [-0.09, 0.1, z] })),
      ],
      animations: [
        {
          name: 'Swim',
          samplers: jointXs.map((_, joint) => ({ input, output: glb.add('VEC4', sway(joint)) })),
          channels: jointXs.map((_, joint) => ({
            sampler: joint,
            target: { node: joint, path: 'rotation' },
          })),
        },
        {
          name: 'Puff',
          samplers: [
            {
              input: glb.add('SCALAR', [0, 1, 2]),
              output: glb.add('SCALAR', [0, 0, 0, 0, 1, 0, 0, 0, 0]),
              interpolation: 'CUBICSPLINE',
            },
          ],
          channels: [{ sampler: 0, target: { node: 5, path: 'weights' } }],
        },
      ],
    },
    'Fish.glb',
  );
}

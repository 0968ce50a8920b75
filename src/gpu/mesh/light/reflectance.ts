import { toHalf } from '../../../model/half';
import { createTexture } from '../../core/resources/textures';

const SIDE = 24;
/** Half vectors are taken on a grid of this many heights and turns. */
const HEIGHTS = 32;
const TURNS = 8;

/**
 * The integral of glTF's specular term over all directions of light, as two shares: of the head-on reflectance, and of the
 * grazing one. The cosine of the view runs across, and roughness down.
 */
export function createReflectanceTable(device: GPUDevice): GPUTexture {
  const halves = new Uint16Array(SIDE * SIDE * 2);
  for (let texel = 0; texel < SIDE * SIDE; texel++) {
    const cosine = Math.max((texel % SIDE) / (SIDE - 1), 0.02);
    halves.set(integrate(cosine, Math.floor(texel / SIDE) / (SIDE - 1)).map(toHalf), texel * 2);
  }
  const texture = createTexture(device, {
    width: SIDE,
    height: SIDE,
    format: 'rg16float',
    label: 'reflectance',
  });
  device.queue.writeTexture({ texture }, halves, { bytesPerRow: SIDE * 4 }, [SIDE, SIDE]);
  return texture;
}

function integrate(viewZ: number, roughness: number): [headOn: number, grazing: number] {
  const alphaSquared = roughness ** 4;
  const viewX = Math.sqrt(1 - viewZ * viewZ);
  const spread = (cosine: number): number => Math.sqrt(alphaSquared + (1 - alphaSquared) * cosine * cosine);
  let [total, grazing] = [0, 0];
  for (let height = 0; height < HEIGHTS; height++) {
    // Each half vector stands for an equal share of the GGX distribution.
    const share = (height + 0.5) / HEIGHTS;
    const halfZ = Math.sqrt((1 - share) / (1 + (alphaSquared - 1) * share));
    for (let turn = 0; turn < TURNS; turn++) {
      const halfX = Math.sqrt(1 - halfZ * halfZ) * Math.cos((Math.PI * (turn + 0.5)) / TURNS);
      const viewDotHalf = viewX * halfX + viewZ * halfZ;
      const lightZ = 2 * viewDotHalf * halfZ - viewZ;
      if (lightZ <= 0) continue;
      const visibility = 0.5 / (lightZ * spread(viewZ) + viewZ * spread(lightZ));
      const weight = (4 * visibility * lightZ * viewDotHalf) / halfZ / (HEIGHTS * TURNS);
      const away = 1 - viewDotHalf;
      total += weight;
      grazing += weight * away * away * away * away * away;
    }
  }
  return [total - grazing, grazing];
}

import { toInput, type FileSource } from '../../../io/files/inputs';
import { readRest, withReader } from '../../../io/files/readAll';
import type { Panorama } from '../../../io/images/hdr';
import { Progress } from '../../../io/pacing/progress';
import { toHalf } from '../../../model/half';
import { loadCode } from '../../core/loadCode';
import { createBinder } from '../../core/pipelines/binder';
import { beginTexturePass, withCover } from '../../core/pipelines/cover';
import { getRenderPipeline } from '../../core/pipelines/pipelines';
import { layerView } from '../../core/resources/layerView';
import { generateMipmaps } from '../../core/resources/mipmaps';
import { inlineData, submit, temporary } from '../../core/resources/recording';
import { getSampler } from '../../core/resources/samplers';
import { sharedBy } from '../../core/resources/shared';
import { createTexture } from '../../core/resources/textures';
import prefilter from './prefilter.wgsl?raw';
import { createReflectanceTable } from './reflectance';
import { paintStudio } from './studio';

/** The light around a model, under the names that physical.wgsl has for it. */
export interface Environment {
  resources: {
    radianceMap: GPUTexture;
    irradianceMap: GPUTexture;
    reflectanceTable: GPUTexture;
    lightSampler: GPUSampler;
    oneLevelSampler: GPUSampler;
  };
  destroy(): void;
}

/** A level of the radiance map is for a roughness of its share of the levels, to this power. */
export const ROUGHNESS_POWER = 1.6;

const FORMAT = 'rgba16float';
const LARGEST_HALF = 65504;
const MAX_FILE_BYTES = 2 ** 30;
const MAX_PANORAMA_WIDTH = 1024;
const ROUGHEST_SIDE = 8;
const DIFFUSE = -1;

/** With no source it is the built-in studio. */
export const shareEnvironment = /* @__PURE__ */ sharedBy(
  async (device, source: FileSource | undefined, signal): Promise<Environment> => {
    const [panorama, pipeline] = await Promise.all([
      source === undefined ? paintStudio() : readPanorama(source, signal),
      getRenderPipeline(device, withCover(prefilter), { targets: [{ format: FORMAT }] }),
    ]);
    const side = panorama.width > 512 ? 256 : panorama.width > 256 ? 128 : 64;
    const levels = Math.log2(side / ROUGHEST_SIDE) + 1;
    const radianceMap = createCube(device, side, levels);
    const irradianceMap = createCube(device, ROUGHEST_SIDE, 1);
    const reflectanceTable = createReflectanceTable(device);
    const destroy = (): void =>
      [radianceMap, irradianceMap, reflectanceTable].forEach((texture) => texture.destroy());

    function record(encoder: GPUCommandEncoder): void {
      const picture = temporary(encoder, upload(device, panorama));
      generateMipmaps(device, encoder, picture);
      const bind = createBinder(device, pipeline);
      const sampler = getSampler(device, { addressModeU: 'repeat', mipmapFilter: 'linear' });

      function blur(texture: GPUTexture, mipLevel: number, alpha: number, samples: number): void {
        const texelAngle = (4 * Math.PI) / (6 * (texture.width >> mipLevel) ** 2);
        for (let layer = 0; layer < 6; layer++) {
          const pass = beginTexturePass(encoder, layerView({ texture, mipLevel, layer }), 'environment');
          bind(pass, [
            picture,
            sampler,
            inlineData(device, encoder, Float32Array.of(layer, alpha, samples, texelAngle)),
          ]);
          pass.draw(3);
          pass.end();
        }
      }
      for (let level = 0; level < levels; level++) {
        const roughness = (level / (levels - 1)) ** ROUGHNESS_POWER;
        blur(radianceMap, level, roughness ** 2, level === 0 ? 1 : Math.ceil(8 + 184 * roughness));
      }
      blur(irradianceMap, 0, DIFFUSE, 256);
    }

    await submit(device, record).catch((thrown: unknown) => {
      destroy();
      throw thrown;
    });
    const lightSampler = getSampler(device, { mipmapFilter: 'linear' });
    return {
      resources: {
        radianceMap,
        irradianceMap,
        reflectanceTable,
        lightSampler,
        oneLevelSampler: getSampler(device),
      },
      destroy,
    };
  },
);

async function readPanorama(source: FileSource, signal: AbortSignal): Promise<Panorama> {
  const input = toInput(source);
  const progress = new Progress({ signal });
  const [{ readHdr }, bytes] = await Promise.all([
    loadCode('environments', import('../../../io/images/hdr')),
    withReader(input, signal, (reader) => readRest(reader, MAX_FILE_BYTES, progress)),
  ]);
  return progress.run(readHdr(bytes, input.name, MAX_PANORAMA_WIDTH));
}

function createCube(device: GPUDevice, side: number, mipmaps: number): GPUTexture {
  return createTexture(device, {
    kind: 'cube',
    width: side,
    height: side,
    mipmaps,
    format: FORMAT,
    use: 'render',
    label: 'environment',
  });
}

function upload(device: GPUDevice, { width, height, data }: Panorama): GPUTexture {
  const halves = new Uint16Array(width * height * 4);
  for (let at = 0; at < data.length; at++)
    halves[at + Math.floor(at / 3)] = toHalf(Math.min(data[at], LARGEST_HALF));
  const texture = createTexture(device, { width, height, format: FORMAT, mipmaps: true });
  device.queue.writeTexture({ texture }, halves, { bytesPerRow: width * 8 }, [width, height]);
  return texture;
}

// Colours are converted here and not by the browser: Firefox cuts them to sRGB, Safari does so in each upload, and all
// of them drop a file's 16 bits.
import { invert, type Basis } from '../../../model/geometry/vector';
import { P3_PRIMARIES, type ToneCurve } from '../../../model/image/colorProfile';
import { createBinder } from '../pipelines/binder';
import { beginTexturePass, withCover } from '../pipelines/cover';
import { getRenderPipelineNow } from '../pipelines/pipelines';
import srgb from '../wgsl/srgb.wgsl?raw';
import { inlineData, submitNow, temporary } from '../resources/recording';
import { createTexture } from '../resources/textures';
import code from './convert.wgsl?raw';
import { sizeOfPixels, uploadRegion, wideGamutOf } from './copyPixels';
import type { CustomPixels, Pixels } from './types';

interface Conversion {
  /** For linear light. */
  matrix: Basis;
  /** Default: that of sRGB, which goes on below 0 and above 1. */
  curves?: readonly ToneCurve[];
  wideGamut?: Basis;
}

/** Each of the 256 levels of a byte falls on an entry. */
const CURVE_ENTRIES = 255 * 16 + 1;

/** The same pixels, converted as they are uploaded. */
export function converted(source: Pixels, name: string, conversion: Conversion): CustomPixels {
  const { matrix, curves, wideGamut } = conversion;
  return {
    ...sizeOfPixels(source, name),
    isDeep: 'write' in source && source.isDeep,
    wideGamut,
    write(device, texture, [x, y], { precision, premultiply, linear }) {
      const { width, height, format } = texture;
      const bind = createBinder(
        device,
        getRenderPipelineNow(device, withCover(code + srgb), { targets: [{ format }] }),
      );
      const switches = [precision !== 'exact', premultiply, linear, curves].map((isOn) => (isOn ? 1 : 0));
      const uniforms = Float32Array.of(...matrix.flatMap((column) => [...column, 0]), ...switches);
      submitNow(device, (encoder) => {
        const upload = { source, name, options: { precision: 'exact' } } as const;
        const stored = uploadRegion(device, encoder, upload, { x, y, width, height });
        const table = curves ? temporary(encoder, createTable(device, curves)) : stored;
        const pass = beginTexturePass(encoder, texture.createView({ mipLevelCount: 1 }), 'colour profile');
        bind(pass, [inlineData(device, encoder, uniforms), stored, table]);
        pass.draw(3);
        pass.end();
      });
    },
  };
}

export function inDisplayP3(source: Pixels, name: string): CustomPixels {
  return converted(source, name, { matrix: invert(P3_PRIMARIES), wideGamut: wideGamutOf(source) });
}

function createTable(device: GPUDevice, curves: readonly ToneCurve[]): GPUTexture {
  const entries = new Float32Array(CURVE_ENTRIES * 4);
  for (const [channel, curve] of curves.entries())
    for (let entry = 0; entry < CURVE_ENTRIES; entry++)
      entries[4 * entry + channel] = curve(entry / (CURVE_ENTRIES - 1));
  const texture = createTexture(device, { width: CURVE_ENTRIES, height: 1, format: 'rgba32float' });
  device.queue.writeTexture({ texture }, entries, {}, [CURVE_ENTRIES, 1]);
  return texture;
}

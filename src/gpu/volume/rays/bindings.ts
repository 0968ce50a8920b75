import { sameValue } from '../../../model/equality';
import { writeTexture } from '../../core/copies/transfer';
import type { Resource } from '../../core/pipelines/binder';
import { afterSubmit } from '../../core/resources/recording';
import { getSampler, NEAREST } from '../../core/resources/samplers';
import { createTexture, type TextureOptions } from '../../core/resources/textures';
import type { CoordinatorContext } from '../../core/view/types';
import type { Appearance, Layers } from '../appearance/appearance';
import { TABLES_SIZE } from '../appearance/colorTables';
import { LOOKUP_SIZE } from '../appearance/lookup';
import { createBrickTexture, type FillField } from '../skipping/skipping';
import type { Voxels } from '../voxels/voxels';

/** Returns a function that gives all that a picture's shader binds, with the view's own textures brought up to date. */
export function createBindings({ device, own }: CoordinatorContext) {
  const lazily = (options: TextureOptions): (() => GPUTexture) => {
    let texture: GPUTexture | undefined;
    return () => (texture ??= own(createTexture(device, options)));
  };
  const lookupTexture = lazily({
    width: LOOKUP_SIZE,
    height: 1,
    format: 'rgba16float',
    label: 'transfer function',
  });
  const tablesTexture = lazily({ ...TABLES_SIZE, label: 'overlay colours' });
  // What a variant never reads must still be bound.
  const noIntegers = lazily({ kind: '3d', width: 1, height: 1, format: 'r32uint' });
  const noTables = lazily({ width: 1, height: 1 });
  const written = new WeakMap<GPUTexture, unknown>();
  let field: { voxels: Voxels; texture: GPUTexture; key?: unknown } | undefined;
  own({ destroy: () => field?.texture.destroy() });

  function holding(texture: GPUTexture, data: ArrayBufferView): GPUTexture {
    if (written.get(texture) !== data) writeTexture(device, texture, data);
    written.set(texture, data);
    return texture;
  }

  return (
    encoder: GPUCommandEncoder,
    scene: Resource,
    layers: Layers,
    look: Appearance,
    fill?: FillField,
  ): Resource[] => {
    const { base, colors = base, labels, fusion = base } = layers;
    const { lookup, tables, filter } = look;
    const sampler = getSampler(device, { magFilter: filter, minFilter: filter });
    const common = [
      scene,
      base.texture,
      sampler,
      labels?.texture ?? noIntegers(),
      fusion.texture,
      tables ? holding(tablesTexture(), tables) : noTables(),
    ];
    if (look.mode === 'slice' && !look.thickness) return [...common, colors.texture];

    if (fill && field?.voxels !== base) {
      field?.texture.destroy();
      field = { voxels: base, texture: createBrickTexture(device, base, 'rgba8unorm', 'brick field') };
    }
    const current = fill && field;
    const key = [fill, look.ramp, lookup?.texels, tables, labels?.texture, fusion.texture, look.fusionRamp];
    if (current && !sameValue(current.key, key)) {
      fill(encoder, current.texture, common, lookup);
      current.key = key;
      afterSubmit(encoder, (accepted) => accepted || (current.key = undefined));
    }
    return [
      ...common,
      current?.texture ?? base.texture,
      getSampler(device, NEAREST),
      ...(lookup ? [holding(lookupTexture(), lookup.texels)] : []),
    ];
  };
}

// Turns a file of any kind into an image. Each kind's code is loaded when a file needs it.
import type { ReactElement } from 'react';
import { offscreen } from '../../components/offscreen/offscreen';
import type { ImageSource } from '../../gpu/core/images/types';
import { fetchFile, withoutQuery } from '../../io/files/fetch';
import { MODEL_NAME } from '../../io/meshes/formats';
import { asZarr } from '../../io/zarr/detect';
import { GpuViewError, type Warning } from '../../model/errors';
import type { RenderOptions } from './options';

type Options = RenderOptions & { onWarning(warning: Warning): void };

const DEFAULT_SIZE = { width: 512, height: 512 };
const LEAST_SLICES_IN_3D = 8;
const PHOTO_NAME = /\.(a?png|jpe?g|webp|avif|gif|svg)$/i;
const GLSL_NAME = /\.(glsl|frag|fs|json)$/i;
/** A TIFF is a stack of slices, unless it is to be graded. */
const TIFF_NAME = /\.tiff?$/i;

export function nameOf(file: string): string {
  return /^https?:/i.test(file) ? withoutQuery(file) : file;
}

export async function imageOf(file: string, options: Options): Promise<ImageSource> {
  const name = nameOf(file);
  const isPhoto = PHOTO_NAME.test(name) || (options.graph !== undefined && TIFF_NAME.test(name));
  return isPhoto ? file : offscreen(await viewOf(file, options), options.size ?? DEFAULT_SIZE);
}

export function readText(file: string): Promise<string> {
  return fetchFile(file, {}, (response) => response.text());
}

async function viewOf(file: string, options: Options): Promise<ReactElement> {
  const name = nameOf(file);
  const { time = 0, onWarning } = options;
  if (/\.wgsl$/i.test(name)) {
    const { ShaderView } = await import('../../components/ShaderView');
    return <ShaderView shader={await readText(file)} time={time} onWarning={onWarning} />;
  }
  if (GLSL_NAME.test(name) && !/zarr\.json$/.test(name)) {
    const { ShadertoyView } = await import('../../components/ShadertoyView');
    return <ShadertoyView source={await readText(file)} time={time} onWarning={onWarning} />;
  }
  if (MODEL_NAME.test(name)) return modelOf(file, options);
  // A folder or an archive may hold either.
  return scanOf(file, options).catch((thrown: unknown) => {
    if (!isUnknownFormat(thrown)) throw thrown;
    return modelOf(file, options).catch((other: unknown) => {
      throw isUnknownFormat(other)
        ? new GpuViewError(
            'file-unreadable',
            'It is no scan or model, and is not named as a shader (.wgsl, .glsl) or a photo (.png, .jpg, .webp, .avif, .gif, .svg).',
          )
        : other;
    });
  });
}

function isUnknownFormat(thrown: unknown): boolean {
  return thrown instanceof GpuViewError && thrown.code === 'file-unreadable';
}

async function modelOf(file: string, { camera, time, onWarning }: Options): Promise<ReactElement> {
  const { MeshView, HOME } = await import('../../components/MeshView');
  const { loadMesh } = await import('../../io/meshes/loadMesh');
  const mesh = await loadMesh(file);
  const animation = time !== undefined && mesh.animations.length > 0 ? 0 : undefined;
  return (
    <MeshView
      mesh={mesh}
      camera={{ ...HOME, ...camera }}
      animation={animation}
      time={time}
      onWarning={onWarning}
    />
  );
}

async function scanOf(
  file: string,
  { camera, preset, mode, background, onWarning }: Options,
): Promise<ReactElement> {
  const [{ VolumeViewport }, { loadVolume }, { openVolume }] = await Promise.all([
    import('../../components/volume/VolumeViewport'),
    import('../../io/volumes/loadVolume'),
    import('../../io/volumes/openVolume'),
  ]);
  const volume = await (asZarr(file) ? openVolume(file) : loadVolume(file));
  const isFlat = volume.dimensions[2] < LEAST_SLICES_IN_3D;
  return (
    <VolumeViewport
      volume={volume}
      mode={mode ?? (isFlat ? 'slice' : undefined)}
      plane={isFlat ? 'acquisition' : undefined}
      preset={preset}
      camera={camera}
      clearColor={background ?? 'black'}
      onWarning={onWarning}
    />
  );
}

import type { TypedArray } from '../../../model/bytes';
import { assembleVolume, type Rescale, type Volume } from '../../../model/volume/volume';
import { concurrently } from '../../pacing/concurrently';
import { allocate } from '../../files/readAll';
import type { Loading } from '../../volumes/types';
import { checkVoxelCount } from '../../volumes/voxels';
import { sourceImageOf } from '../frames/frames';
import { NO_SERIES } from '../header/image';
import { decodersFor } from '../pixels/decoders';
import { suvOf } from '../pet/suv';
import type { DicomImage, Frame, Piece } from '../types';
import { blendGaps, copyPiece, shift } from './layers';
import { fourthAxisOf } from './moments';
import { layOut } from './layout';
import { storedFrames } from '../pixels/pixelData';
import { toSamples, typeOf, type ArrayType } from '../pixels/samples';
import type { Stack } from './stacks';

/** Decodes a stack's frames straight into their places in one array. */
export async function assemble(stack: Stack, loading: Loading): Promise<Volume> {
  const { slices } = stack;
  const { progress } = loading;
  await progress.breathe();
  const frames = slices.flat();
  const images = [...new Set(frames.map(({ image }) => image))];
  const [{ input, samples, palette, inverted, modality, padding, frameOfReference }] = images;
  const [{ columns, rows }] = frames;
  const timePoints = slices[0].length;
  checkVoxelCount(
    images.length > 1 ? `The series of ${input.name}` : input.name,
    [columns, rows, frames.length],
    loading,
  );
  for (const { problem } of images) if (problem) throw problem;

  const { grid, places, depths, warnings } = layOut(stack, loading.maxVoxels);
  const guesses = new Map(
    images.flatMap((image) => image.warnings.map((warning) => [warning.message, warning])),
  );
  warnings.push(...guesses.values());
  const channels = palette || samples === 3 ? 3 : 1;
  const area = columns * rows * channels;
  const { type, rescale } = chooseStorage(frames);
  const targets = new Map(
    slices.flatMap((slice, index) => slice.map((frame, time) => [frame, { time, place: places[index] }])),
  );
  const pieceCount = frames.reduce((count, { pieces }) => count + pieces.length, 0);
  let data: TypedArray | undefined;
  const layerOf = (time: number, layer: number): TypedArray => {
    // Not before a frame has decoded, so that a false header allocates nothing.
    data ??= new type(
      allocate(area * grid.dimensions[2] * timePoints * type.BYTES_PER_ELEMENT, input.name).buffer,
    );
    return data.subarray((time * grid.dimensions[2] + layer) * area).subarray(0, area);
  };

  const decoders = decodersFor(loading.life);
  let done = 0;
  await concurrently(
    wantedFrames(images, targets, progress.signal),
    decoders.width,
    async ({ image, stored, uses }) => {
      const values = toSamples(
        image.place.length === undefined && image.syntax.codec
          ? await decoders.decode(stored, image)
          : { bytes: stored, bits: image.bitsAllocated, planar: image.planar },
        image,
      );
      for (const { frame, piece } of uses) {
        const {
          time,
          place: [layer, across, down],
        } = targets.get(frame)!;
        const target = layerOf(time, layer);
        copyPiece(values, target, frame, piece, channels, rescale ? undefined : frame);
        if (across || down) shift(target, columns * channels, across * channels, down);
        await progress.step('decode', ++done, pieceCount);
      }
    },
  );
  await progress.run(
    blendGaps(
      places.map(([layer]) => layer),
      timePoints,
      layerOf,
    ),
  );

  const middle = slices[slices.length >> 1];
  const [{ window, windowCurve, units, rescale: own }] = middle;
  const petHeaders = images.flatMap(({ pet }) => pet ?? []);
  const suv = petHeaders.length > 0 && channels === 1 ? suvOf(petHeaders, units) : undefined;
  if (typeof suv === 'object') warnings.push(suv);
  return progress.run(
    assembleVolume({
      ...grid,
      data: data as TypedArray,
      timePoints,
      channels,
      rescale,
      warnings,
      modality,
      window,
      windowCurve,
      units,
      inverted,
      frameOfReference,
      study: images[0].studyId,
      series: images[0].seriesId === NO_SERIES ? undefined : images[0].seriesId,
      slices: slices.map((moments, index) => ({
        layer: places[index][0],
        depth: depths[index],
        thickness: moments[0].ownThickness,
        images: moments.map(sourceImageOf),
      })),
      suvFactor: typeof suv === 'number' ? suv : undefined,
      fourthAxis: fourthAxisOf(middle),
      padding: padding === undefined || !rescale ? undefined : padding * own.slope + own.intercept,
    }),
  );
}

/** One stored frame, and the pictures that take a piece of it. */
interface WantedFrame {
  image: DicomImage;
  stored: Uint8Array;
  uses: { frame: Frame; piece: Piece }[];
}

async function* wantedFrames(
  images: DicomImage[],
  wanted: Map<Frame, unknown>,
  signal?: AbortSignal,
): AsyncGenerator<WantedFrame> {
  for (const image of images) {
    const usesOf = Array.from({ length: image.frameCount }, (): WantedFrame['uses'] => []);
    for (const frame of image.frames.filter((one) => wanted.has(one))) {
      for (const piece of frame.pieces) usesOf[piece.index].push({ frame, piece });
    }
    let index = 0;
    for await (const stored of storedFrames(image, signal)) {
      const uses = usesOf[index++];
      if (uses.length > 0) yield { image, stored, uses };
    }
  }
}

/** Stored values are kept where one rescale serves all frames. Otherwise they become floats in real units. */
function chooseStorage(frames: Frame[]): { type: ArrayType; rescale?: Rescale } {
  const [{ image, rescale }] = frames;
  const isUniform = frames.every(
    (frame) =>
      !frame.table &&
      typeOf(frame.image) === typeOf(image) &&
      frame.rescale.slope === rescale.slope &&
      frame.rescale.intercept === rescale.intercept,
  );
  if (isUniform) return { type: typeOf(image), rescale };
  return { type: frames.some((frame) => frame.image.bitsStored > 24) ? Float64Array : Float32Array };
}

import type { SourceImage } from '../../../model/volume/identity';
import type { Work } from '../../../model/work';
import type { Attributes } from '../header/dataset';
import type { DicomImage, Frame } from '../types';
import { placer } from './geometry';
import { FrameAttributes } from './groups';
import { labeller } from './labels';
import { splitMosaic } from './mosaic';
import { joinTiles } from './slide';
import { valueMapper } from './values';

/** The pictures that a file holds. */
export function* framesOf(image: DicomImage, top: Attributes): Work<Frame[]> {
  const { columns, rows, frameCount } = image;
  const [shared] = top.items('SharedFunctionalGroupsSequence');
  const perFrame = top.items('PerFrameFunctionalGroupsSequence');
  const [place, label, mapValues] = [placer(image, top), labeller(top), valueMapper(image, top, shared)];
  const attributes: FrameAttributes[] = [];
  const stored: Frame[] = [];
  for (let index = 0; index < frameCount; index++) {
    const frame = new FrameAttributes(top, perFrame[index], shared);
    attributes.push(frame);
    stored.push({
      image,
      columns,
      rows,
      pieces: [{ index, from: [0, 0], to: [0, 0] }],
      ...place(frame, index),
      ...label(frame, index),
      ...mapValues(frame),
    });
    yield [index, frameCount];
  }
  // A SEG's tiles are of several segments, and its own reader places them.
  if (top.has('TotalPixelMatrixColumns') && !stored[0].plane && image.modality !== 'SEG')
    return joinTiles(stored, attributes);
  return frameCount === 1 ? splitMosaic(stored[0], top) : stored;
}

/** How other files refer to a picture. */
export function sourceImageOf({ image, pieces }: Frame): SourceImage | undefined {
  const { instanceId: instance, sopClass, frameCount } = image;
  return instance
    ? { instance, sopClass, frame: frameCount > 1 ? pieces[0].index + 1 : undefined }
    : undefined;
}

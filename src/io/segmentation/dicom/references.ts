// How a SEG or an RTSTRUCT names the images that it was drawn on, and how those are found.
import { groupBy } from '../../../model/groupBy';
import { keyOfImage, type SourceImage } from '../../../model/volume/identity';
import { sourceImageOf } from '../../dicom/frames/frames';
import type { Attributes } from '../../dicom/header/dataset';
import { readDicomFile } from '../../dicom/header/file';
import { toStacks, type Stack } from '../../dicom/series/stacks';
import { looksLikeDicom, PREAMBLE_BYTES } from '../../dicom/signature';
import type { DicomImage } from '../../dicom/types';
import { withReader } from '../../files/readAll';
import type { Loading } from '../../volumes/types';
import { tag, type Name } from './tags';

/** The images in the sequence at the end of a path of sequences. */
export function referencesIn(attributes: Attributes | undefined, ...path: Name[]): SourceImage[] {
  const items = path.reduce(
    (found, name) => found.flatMap((one) => one.items(tag(name))),
    attributes ? [attributes] : [],
  );
  return items.flatMap((item) => {
    const instance = item.text(tag('ReferencedSOPInstanceUID'));
    const sopClass = item.text(tag('ReferencedSOPClassUID'));
    return instance ? { instance, sopClass, frame: item.number(tag('ReferencedFrameNumber')) } : [];
  });
}

/** The DICOM images among the files of a load that has been scanned. */
export async function stacksAmong(loading: Loading): Promise<Stack[]> {
  const images: DicomImage[] = [];
  const apart = { ...loading, segmentations: [] };
  for (const input of loading.inputs) {
    const file = await withReader(input, loading.progress.signal, async (reader) =>
      looksLikeDicom(await reader.peek(PREAMBLE_BYTES)) ? readDicomFile(reader, input, apart) : undefined,
    ).catch(() => undefined);
    if (file?.image && file.image.modality !== 'SEG') images.push(file.image);
    await loading.progress.breathe();
  }
  return groupBy(images, ({ seriesId }) => seriesId).flatMap((series) =>
    toStacks(series.flatMap(({ frames }) => frames)),
  );
}

/** The stack and the time point that have the most of some images, if any has one. */
export function findReferenced(
  stacks: Stack[],
  references: SourceImage[],
): { stack: Stack; timePoint: number } | undefined {
  const keys = new Set(references.map(keyOfImage));
  let best: { stack: Stack; timePoint: number; count: number } | undefined;
  for (const stack of stacks) {
    for (const timePoint of stack.slices[0].keys()) {
      const images = stack.slices.flatMap((moments) => sourceImageOf(moments[timePoint]) ?? []);
      const count = images.filter((image) => keys.has(keyOfImage(image))).length;
      if (count > (best?.count ?? 0)) best = { stack, timePoint, count };
    }
  }
  return best;
}

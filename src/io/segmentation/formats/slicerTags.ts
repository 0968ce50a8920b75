// A segment's details in 3D Slicer's tags, which read `key:value|key:value|`.
import type { Code, SegmentDetails } from '../../../model/segmentation/types';

/** Slicer's own DICOM module uses the first two. */
const TEXT_TAGS = {
  algorithmType: 'DICOM.SegmentAlgorithmType',
  algorithmName: 'DICOM.SegmentAlgorithmName',
  algorithmVersion: 'DICOM.AlgorithmVersion',
  description: 'DICOM.SegmentDescription',
  trackingId: 'DICOM.TrackingID',
  trackingUid: 'DICOM.TrackingUID',
} as const;
const FAMILY = 'DICOM.AlgorithmFamily';
/** Its parts are a context, the category, the type and its modifier, and then a context, the region and its modifier. */
const TERMINOLOGY = 'TerminologyEntry';
const CONTEXTS = ['Segmentation category and type - DICOM master list', 'Anatomic codes - DICOM master list'];

export function parseTags(text = ''): Map<string, string> {
  const pairs = text.split('|').map((pair) => /^([^:]+):(.*)$/s.exec(pair) ?? []);
  return new Map(pairs.flatMap(([, key, value]) => (key ? [[key, value]] : [])));
}

export function joinTags(tags: Map<string, string>): string {
  return [...tags].map(([key, value]) => `${key}:${value.replaceAll('|', '/')}|`).join('');
}

export function detailsInTags(tags: Map<string, string>): SegmentDetails {
  const [, category, type, modifier, , region, regionModifier] =
    tags.get(TERMINOLOGY)?.split('~').map(parseCode) ?? [];
  const texts = Object.entries(TEXT_TAGS).map(([detail, key]) => [detail, tags.get(key)]);
  const algorithmFamily = parseCode(tags.get(FAMILY));
  const slicerTags = joinTags(tags) || undefined;
  return {
    ...Object.fromEntries(texts),
    category,
    type,
    modifier,
    region,
    regionModifier,
    algorithmFamily,
    slicerTags,
  };
}

/** The tags that it was opened with stay, as their contexts are in no other detail. */
export function tagsFor(details: SegmentDetails = {}): Map<string, string> {
  const tags = parseTags(details.slicerTags);
  const { category, type, modifier, region, regionModifier, algorithmFamily } = details;
  if (type && !tags.has(TERMINOLOGY)) {
    const [property, anatomy] = [
      [category, type, modifier],
      [region, regionModifier],
    ].map((codes) => codes.map(joinCode));
    tags.set(TERMINOLOGY, [CONTEXTS[0], ...property, CONTEXTS[1], ...anatomy].join('~'));
  }
  if (algorithmFamily) tags.set(FAMILY, joinCode(algorithmFamily));
  for (const [detail, key] of Object.entries(TEXT_TAGS)) {
    const text = details[detail as keyof typeof TEXT_TAGS];
    if (text) tags.set(key, text);
  }
  return tags;
}

function parseCode(text = ''): Code | undefined {
  const [scheme, value, meaning = ''] = text.split('^');
  return scheme && value ? { scheme, value, meaning } : undefined;
}

function joinCode(code: Code | undefined): string {
  return [code?.scheme, code?.value, code?.meaning].map((part = '') => part.replace(/[~^]/g, ' ')).join('^');
}

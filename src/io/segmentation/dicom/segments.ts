// The items of a SEG's Segment Sequence, both ways.
import type { StoredSegment } from '../../../model/segmentation/stored';
import type { Code, Segment } from '../../../model/segmentation/types';
import type { Attributes } from '../../dicom/header/dataset';
import { fromCieLab, toCieLab, toRgb } from '../color';
import { newUid, type Dataset } from './encode';
import { tag, type Name } from './tags';

const TISSUE: Code = { scheme: 'SCT', value: '85756007', meaning: 'Tissue' };
const [SHORT_STRING, LONG_STRING] = [16, 64];

/** By number. A label map may describe its background as segment 0. */
export function readSegments(attributes: Attributes): Map<number, StoredSegment> {
  const charset = attributes.text('SpecificCharacterSet');
  const textIn = (item: Attributes | undefined, name: Name): string | undefined =>
    item?.text(tag(name), charset);
  const firstIn = (item: Attributes | undefined, name: Name): Attributes | undefined =>
    item?.items(tag(name))[0];

  function codeOf(item: Attributes | undefined): Code | undefined {
    const value = textIn(item, 'CodeValue') ?? textIn(item, 'LongCodeValue') ?? textIn(item, 'URNCodeValue');
    if (!value) return undefined;
    return {
      scheme: textIn(item, 'CodingSchemeDesignator') ?? '',
      value,
      meaning: textIn(item, 'CodeMeaning') ?? '',
    };
  }

  const segments = new Map<number, StoredSegment>();
  for (const item of attributes.items(tag('SegmentSequence'))) {
    const id = item.number(tag('SegmentNumber'));
    if (!id) continue;
    const lab = item.numbers(tag('RecommendedDisplayCIELabValue'));
    const type = firstIn(item, 'SegmentedPropertyTypeCodeSequence');
    const region = firstIn(item, 'AnatomicRegionSequence');
    const algorithm = firstIn(item, 'SegmentationAlgorithmIdentificationSequence');
    const details = {
      category: codeOf(firstIn(item, 'SegmentedPropertyCategoryCodeSequence')),
      type: codeOf(type),
      // Some writers put it beside the type, and not in it.
      modifier: codeOf(
        firstIn(type, 'SegmentedPropertyTypeModifierCodeSequence') ??
          firstIn(item, 'SegmentedPropertyTypeModifierCodeSequence'),
      ),
      region: codeOf(region),
      regionModifier: codeOf(firstIn(region, 'AnatomicRegionModifierSequence')),
      algorithmType: textIn(item, 'SegmentAlgorithmType'),
      algorithmName: textIn(item, 'SegmentAlgorithmName') ?? textIn(algorithm, 'AlgorithmName'),
      algorithmVersion: textIn(algorithm, 'AlgorithmVersion'),
      algorithmFamily: codeOf(firstIn(algorithm, 'AlgorithmFamilyCodeSequence')),
      description: textIn(item, 'SegmentDescription'),
      trackingId: textIn(item, 'TrackingID'),
      trackingUid: textIn(item, 'TrackingUID'),
    };
    segments.set(id, {
      id,
      label: textIn(item, 'SegmentLabel') ?? `Segment ${id}`,
      color: lab.length === 3 ? fromCieLab(lab) : undefined,
      details: Object.values(details).some(Boolean) ? details : undefined,
      masks: [],
    });
  }
  return segments;
}

/** Segments are numbered from 1, in their order. One with no details is manually drawn tissue. */
export function writeSegment({ label, color, details = {} }: Segment, index: number): Dataset {
  const { category = TISSUE, type = TISSUE, modifier, region, regionModifier, algorithmFamily } = details;
  const { algorithmType = '', algorithmName = '', algorithmVersion = '', trackingId, trackingUid } = details;
  const isManual = !['AUTOMATIC', 'SEMIAUTOMATIC'].includes(algorithmType);
  const name = toText(algorithmName) || 'Unknown';
  return {
    SegmentNumber: index + 1,
    SegmentLabel: toText(label) || `Segment ${index + 1}`,
    SegmentDescription: details.description?.slice(0, 1024),
    SegmentAlgorithmType: isManual ? 'MANUAL' : algorithmType,
    SegmentAlgorithmName: isManual ? undefined : name,
    SegmentationAlgorithmIdentificationSequence: algorithmFamily && [
      {
        AlgorithmFamilyCodeSequence: coded(algorithmFamily),
        AlgorithmName: name,
        AlgorithmVersion: toText(algorithmVersion) || 'Unknown',
      },
    ],
    RecommendedDisplayCIELabValue: toCieLab(toRgb(color)),
    SegmentedPropertyCategoryCodeSequence: coded(category),
    SegmentedPropertyTypeCodeSequence: coded(type, {
      SegmentedPropertyTypeModifierCodeSequence: modifier && coded(modifier),
    }),
    AnatomicRegionSequence:
      region && coded(region, { AnatomicRegionModifierSequence: regionModifier && coded(regionModifier) }),
    // Each needs the other.
    TrackingID: trackingId ?? (trackingUid && label),
    TrackingUID: trackingUid ?? (trackingId && newUid()),
  };
}

/** Whether a SEG holds their names whole. Their numbers count only for order. */
export function keepsSegments(segments: Segment[]): boolean {
  return segments.every(({ label }) => toText(label) === label.trim());
}

export function coded({ scheme, value, meaning }: Code, more?: Dataset): Dataset[] {
  const name = /^(urn|https?):/.test(value)
    ? 'URNCodeValue'
    : value.length > SHORT_STRING
      ? 'LongCodeValue'
      : 'CodeValue';
  const CodingSchemeDesignator = toText(scheme, SHORT_STRING) || undefined;
  return [
    { CodingSchemeDesignator, [name]: toText(value, 1024), CodeMeaning: toText(meaning || value), ...more },
  ];
}

/** DICOM's short text has no backslash and no control character. */
function toText(text: string, mostBytes = LONG_STRING): string {
  const plain = text
    .replaceAll('\\', '/')
    .replace(/\p{Cc}/gu, ' ')
    .trim();
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(mostBytes));
  return plain.slice(0, read);
}

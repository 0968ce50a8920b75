import { deflateSync } from 'fflate';

const SYNTAX = Object.fromEntries(
  Object.entries({
    implicit: '',
    explicit: '.1',
    plainFragments: '.1.98',
    deflate: '.1.99',
    bigEndian: '.2',
    rle: '.5',
    jpeg: '.4.50',
    jpeg12: '.4.51',
    jpegLossless: '.4.57',
    jpegLs: '.4.80',
    jpeg2000: '.4.90',
    video: '.4.102',
    deflatedFrames: '.8.1',
  }).map(([name, ending]) => [name, `1.2.840.10008.1.2${ending}`]),
);

const TAGS = Object.fromEntries(
  `metaLength 00020000 UL, metaClass 00020002 UI, metaInstance 00020003 UI, transferSyntax 00020010 UI, charset 00080005 CS, imageType 00080008 CS,
  sopClass 00080016 UI, instance 00080018 UI, modality 00080060 CS, description 0008103e LO, patientName 00100010 PN,
  patientId 00100020 LO, thickness 00180050 DS, between 00180088 DS, frameTime 00181063 DS, study 0020000d UI, series 0020000e UI,
  number 00200013 IS, position 00200032 DS, orientation 00200037 DS, planePosition 00209113 SQ,
  planeOrientation 00209116 SQ, samples 00280002 US, photometric 00280004 CS, planar 00280006 US,
  frameCount 00280008 IS, rows 00280010 US, columns 00280011 US, spacing 00280030 DS, bits 00280100 US,
  stored 00280101 US, highBit 00280102 US, signed 00280103 US, padding 00280120 US, level 00281050 DS, width 00281051 DS,
  intercept 00281052 DS, slope 00281053 DS, paletteSize 00281101 US, red 00281201 OW, green 00281202 OW,
  blue 00281203 OW, measures 00289110 SQ, transformation 00289145 SQ, privateBlob 00291010 OB, shared 52009229 SQ,
  seriesDate 00080021 DA, acquisitionDate 00080022 DA, seriesTime 00080031 TM, acquisitionTime 00080032 TM, maker 00080070 LO,
  code 00080100 SH, geScanTime 0009100d DT, sex 00100040 CS, height 00101020 DS, weight 00101030 DS, echoTime 00180081 DS,
  trigger 00181060 DS, injectionTime 00181072 TM, dose 00181074 DS, halfLife 00181075 DS, injectionDateTime 00181078 DT,
  magnification 00181114 DS, imagerSpacing 00181164 DS, duration 00181242 IS, regions 00186011 SQ, unitsX 00186024 US,
  unitsY 00186026 US, deltaX 0018602c FD, deltaY 0018602e FD, bValue 00189087 FD, mosaicCount 0019100a US,
  acquisition 00200012 IS, temporalPosition 00200100 IS, content 00209111 SQ, dimensionIndex 00209157 UL,
  voiFunction 00281056 CS, segmentedRed 00281221 OW, segmentedGreen 00281222 OW, segmentedBlue 00281223 OW,
  modalityLut 00283000 SQ, lutDescriptor 00283002 US, lutData 00283006 OW, voiLut 00283010 SQ, unitsCode 004008ea SQ,
  realWorld 00409096 SQ, lastMapped 00409211 US, firstMapped 00409216 US, realIntercept 00409224 FD, realSlope 00409225 FD,
  slideColumns 00480006 UL, slideRows 00480007 UL, drug 00540016 SQ, timeSlots 00540070 US, sliceVector 00540080 US,
  units 00541001 CS, suvType 00541006 CS, decay 00541102 CS, referenceTime 00541300 DS, uihCount 00651050 DS,
  uihSlices 00651051 SQ, planeSpacing 30020011 DS, philipsSuv 70531000 DS, philipsActivity 70531009 DS,
  frameOfReference 00200052 UI, segType 00620001 CS, segments 00620002 SQ, segmentNumber 00620004 US, segmentLabel 00620005 LO,
  segmentOfFrame 0062000a SQ, referencedSegment 0062000b US, cieLab 0062000d US, mostFraction 0062000e US, structures 30060020 SQ,
  roiNumber 30060022 IS, roiFrame 30060024 UI, roiName 30060026 LO, roiColor 3006002a IS, roiContours 30060039 SQ,
  contours 30060040 SQ, contourType 30060042 CS, contourData 30060050 DS, referencedRoi 30060084 IS,
  overlayRows 60020010 US, overlayBits 60020100 US, overlayPosition 60020102 US, overlayData 60023000 OW,
  sourceImages 00082112 SQ, derivation 00089124 SQ, referencedClass 00081150 UI, referencedInstance 00081155 UI,
  referencedFrame 00081160 IS, contourImages 30060016 SQ, scheme 00080102 SH, meaning 00080104 LO, category 00620003 SQ,
  algorithmType 00620008 CS, algorithmName 00620009 LO, propertyType 0062000f SQ, trackingUid 00620021 UI, zone 00080201 SH,
  perFrame 52009230 SQ, pixels 7fe00010 OW, fragments 7fe00010 OB`
    .split(',')
    .map((entry) => entry.trim().split(' '))
    .map(([name, tag, type]) => [name, { tag: parseInt(tag, 16), type }]),
);

export const join = (parts) => {
  const bytes = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
  return bytes;
};
const ascii = (text) => new TextEncoder().encode(text);
const even = (bytes, pad = 0) => (bytes.length % 2 ? join([bytes, [pad]]) : bytes);

export function integers(values, width, littleEndian = true) {
  return Uint8Array.from(
    { length: values.length * width },
    (_, at) => values[Math.floor(at / width)] >> (8 * (littleEndian ? at % width : width - 1 - (at % width))),
  );
}

function writeElements(values, explicit, littleEndian) {
  const number = (value, width) => integers([value], width, littleEndian);
  const marker = (element, length) => join([number(0xfffe, 2), number(element, 2), number(length, 4)]);
  const present = Object.entries(values)
    .filter(([, value]) => value !== undefined)
    .sort(([a], [b]) => TAGS[a].tag - TAGS[b].tag);
  return join(
    present.map(([name, value]) => {
      const { tag, type } = TAGS[name];
      const items =
        type === 'SQ'
          ? value.map((item) => writeElements(item, explicit, littleEndian))
          : name === 'fragments' && value.map((one) => even(one));
      const body = items
        ? join([...items.flatMap((item) => [marker(0xe000, item.length), item]), marker(0xe0dd, 0)])
        : value instanceof Uint8Array
          ? even(value, type[0] === 'O' ? 0 : 32)
          : type === 'FD'
            ? new Uint8Array(Float64Array.of(value).buffer)
            : /US|OW|UL/.test(type)
              ? integers([value].flat(), type === 'UL' ? 4 : 2, littleEndian)
              : even(ascii([value].flat().join('\\')), type === 'UI' ? 0 : 32);
      const length = items ? -1 : body.length;
      const header = !explicit
        ? [number(length, 4)]
        : /SQ|O./.test(type)
          ? [ascii(`${type}\0\0`), number(length, 4)]
          : [ascii(type), number(length, 2)];
      return join([number(tag >>> 16, 2), number(tag, 2), ...header, body]);
    }),
  );
}

let instances = 0;

/** A CT image of 4 × 3, unless the options say otherwise. `values` are stored as they are. */
export function writeDicom({ syntax = 'explicit', preamble = true, values, ...given } = {}) {
  const littleEndian = syntax !== 'bigEndian';
  const attributes = {
    sopClass: '1.2.840.10008.5.1.4.1.1.2',
    instance: `1.2.3.9.${++instances}`,
    study: '1.2.3',
    series: '1.2.3.1',
    modality: 'CT',

    patientName: 'SECRET^NAME',
    patientId: 'SECRET-ID',
    position: [0, 0, 0],
    orientation: [1, 0, 0, 0, 1, 0],
    spacing: [1, 1],

    rows: 3,
    columns: 4,
    samples: 1,
    photometric: 'MONOCHROME2',
    bits: 16,
    stored: given.bits ?? 16,
    signed: 1,
    ...given,
  };
  attributes.highBit ??= attributes.stored && attributes.stored - 1;
  if (!('pixels' in given) && !given.fragments) {
    attributes.pixels = integers(
      values ?? Array.from({ length: attributes.rows * attributes.columns }, (_, at) => at),
      attributes.bits / 8,
      littleEndian,
    );
    // Bytes that are stored as big-endian words change places in pairs.
    if (!littleEndian && attributes.bits === 8)
      attributes.pixels = even(attributes.pixels).map((_, at, bytes) => bytes[at ^ 1]);
  }
  const body = writeElements(attributes, syntax !== 'implicit', littleEndian);
  if (!preamble) return body;
  const meta = writeElements(
    { metaClass: attributes.sopClass, metaInstance: attributes.instance, transferSyntax: SYNTAX[syntax] },
    true,
    true,
  );
  return join([
    new Uint8Array(128),
    ascii('DICM'),
    writeElements({ metaLength: meta.length }, true, true),
    meta,
    syntax === 'deflate' ? join([deflateSync(body), [0]]) : body,
  ]);
}

/** One file for each position, with pixels from a function of LPS millimetres. */
export function scanWith(valueAt, positions, options = {}) {
  const { rows = 3, columns = 4, spacing = [1, 1], orientation = [1, 0, 0, 0, 1, 0] } = options;
  return positions.map((position) => {
    const values = Array.from({ length: rows * columns }, (_, at) =>
      valueAt(
        ...position.map(
          (start, axis) =>
            start +
            (at % columns) * spacing[1] * orientation[axis] +
            Math.floor(at / columns) * spacing[0] * orientation[3 + axis],
        ),
      ),
    );
    return writeDicom({ ...options, position, values });
  });
}

/** A run of the first two bytes where they are equal, and the rest as literals. */
export function encodeRle(values, { bits, samples = 1 }) {
  const width = bits / 8;
  const segments = Array.from({ length: samples * width }, (_, segment) => {
    const plane = values
      .filter((_, at) => at % samples === Math.floor(segment / width))
      .map((value) => (value >> (8 * (width - 1 - (segment % width)))) & 255);
    const packed = plane[0] === plane[1] ? [255, plane.splice(0, 2)[0], 128] : [];
    while (plane.length > 0) packed.push(Math.min(128, plane.length) - 1, ...plane.splice(0, 128));
    return even(Uint8Array.from(packed));
  });
  const offsets = segments.map((_, index) =>
    segments.slice(0, index).reduce((sum, { length }) => sum + length, 64),
  );
  return join([
    integers([segments.length, ...offsets, ...new Array(15 - offsets.length).fill(0)], 4),
    ...segments,
  ]);
}

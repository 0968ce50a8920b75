import { join } from './dicom.js';

const text = (string) => new TextEncoder().encode(string);
const match = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([tag, value]) => [tag, { Value: [value] }]));

/**
 * Answers as a DICOMweb server with one series would. `fileOf` gives the instance with a number, from 0, and may wait.
 * The search lists them out of order.
 */
export function answerForSeries({ count, rows, columns, fileOf }) {
  const instances = Array.from({ length: count }, (_, at) =>
    at % 2 ? at : count - 2 + (count % 2) - at,
  ).map((number) =>
    match({ '00080018': `${number}`, '00200013': number + 1, '00280010': rows, '00280011': columns }),
  );
  const series = [match({ '0020000E': '1.2.3.1', '00201209': count })];
  return async (url) => {
    const { pathname, searchParams } = new URL(url, 'http://localhost');
    const last = pathname.split('/').at(-1);
    const matches = { series, instances }[last];
    if (matches) {
      const page = matches.slice(searchParams.get('offset')).slice(0, searchParams.get('limit'));
      return { type: 'application/dicom+json', body: text(JSON.stringify(page)) };
    }
    const parts = [
      text('--b\r\nContent-Type: application/dicom\r\n\r\n'),
      await fileOf(Number(last)),
      text('\r\n--b--\r\n'),
    ];
    return { type: 'multipart/related; boundary="b"', body: join(parts) };
  };
}

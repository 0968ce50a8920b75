import type { TypedArray } from '../../../../model/bytes';
import { GpuViewError, shorten } from '../../../../model/errors';
import type { Input } from '../../../files/inputs';
import { allocate, readRest } from '../../../files/readAll';
import { ByteReader, cutShort } from '../../../files/reader';
import { eachLine } from '../../../files/text';
import { findDataFiles, numberedNames } from '../../dataFiles';
import type { Loading } from '../../types';
import { MAX_OTHER_BYTES, readBlock, readLast, toValues } from '../../voxels';
import type { NrrdHeader } from './header';

/** No number is written in more characters than this. */
const TEXT_BYTES_PER_VALUE = 64;

/** A file's values, in the order that it stores them. */
export async function readValues(header: NrrdHeader, input: Input, loading: Loading): Promise<TypedArray> {
  const { type, sizes } = header;
  const encoding = header.need('encoding');
  const isText = /^(ascii|text|txt)$/.test(encoding);
  if (!isText && !/^(raw|gz|gzip)$/.test(encoding)) {
    throw new GpuViewError(
      'file-unsupported',
      `${header.name} has the encoding "${shorten(encoding, 40)}". Save it as raw, gzip or text.`,
    );
  }
  const endian = isText || type.BYTES_PER_ELEMENT === 1 ? 'little' : header.need('endian');
  if (endian !== 'little' && endian !== 'big') throw header.invalid(`its endian is "${shorten(endian, 20)}"`);
  const [lineSkip, byteSkip] = ['line skip', 'byte skip'].map((field) => Number(header.get(field) ?? 0));
  if (
    ![lineSkip, byteSkip + 1].every((skip) => Number.isInteger(skip) && skip >= 0 && skip <= MAX_OTHER_BYTES)
  )
    throw header.invalid('its line skip or byte skip is out of range');
  const files = dataFilesOf(header, input, loading);
  const count = sizes.reduce((product, size) => product * size) / (files?.length ?? 1);
  if (!Number.isInteger(count))
    throw header.invalid(`its values do not divide among its ${files?.length} data files`);
  const size = count * type.BYTES_PER_ELEMENT;

  async function readPart(file: Input): Promise<Uint8Array<ArrayBuffer>> {
    let reader = await (files ? ByteReader.openAsItIs : ByteReader.open)(file, loading.progress.signal);
    try {
      await reader.read(files ? 0 : header.length);
      for (let line = 0; line < lineSkip; line++)
        await reader.read((await reader.peek(2 ** 16)).indexOf(10) + 1);
      if (encoding.startsWith('gz')) reader = reader.gunzip();
      // A byte skip of −1 says that the values are the last bytes of the file.
      if (!isText)
        return await (byteSkip < 0
          ? readLast(reader, size, loading)
          : readBlock(reader, byteSkip, size, loading));
      const text = await readRest(reader, count * TEXT_BYTES_PER_VALUE + MAX_OTHER_BYTES, loading.progress);
      if (text.length < count) throw cutShort(file.name);
      return await parseText(text.subarray(Math.max(0, byteSkip)), count, header, file.name, loading);
    } finally {
      reader.close();
    }
  }

  let bytes: Uint8Array<ArrayBuffer> | undefined;
  for (const [index, file] of (files ?? [input]).entries()) {
    const part = await readPart(file);
    if (files && files.length > 1)
      (bytes ??= allocate(size * files.length, header.name)).set(part, index * size);
    else bytes = part;
  }
  return toValues(
    bytes as Uint8Array<ArrayBuffer>,
    isText && type.BYTES_PER_ELEMENT === 8 ? Float64Array : type,
    endian === 'little',
    loading,
  );
}

async function parseText(
  text: Uint8Array,
  count: number,
  { type }: NrrdHeader,
  name: string,
  { progress }: Loading,
): Promise<Uint8Array<ArrayBuffer>> {
  const bytes = allocate(count * type.BYTES_PER_ELEMENT, name);
  const values = new (type.BYTES_PER_ELEMENT === 8 ? Float64Array : type)(bytes.buffer) as TypedArray;
  const isFloat = type === Float32Array || type === Float64Array;
  let filled = 0;
  const readLine = (line: string): void => {
    for (const word of line.split(/[\s,]+/).filter(Boolean)) {
      const value = Number(word.replace(/inf(inity)?/i, 'Infinity'));
      if (filled === count)
        throw new GpuViewError(
          'file-invalid',
          `${name} has more than the ${count} values that its header describes. Decimal commas would do that.`,
        );
      values[filled] = value;
      const fits = isFloat ? !Number.isNaN(value) || /nan/i.test(word) : values[filled] === value;
      if (!fits)
        throw new GpuViewError(
          'file-invalid',
          `${name} has the value "${shorten(word, 40)}", which its type cannot hold.`,
        );
      filled++;
    }
  };
  await progress.run(eachLine(text, name, readLine, { breakAtSpaces: true }), 'read');
  if (filled < count) throw cutShort(name);
  return bytes;
}

function dataFilesOf(header: NrrdHeader, input: Input, loading: Loading): Input[] | undefined {
  const field = header.get('data file');
  if (field === undefined) return undefined;
  const names = field.startsWith('LIST')
    ? header.listedFiles
    : (numberedNames(field, header.name) ?? [field]);
  if (names.length === 0) throw header.invalid('it lists no data file');
  return findDataFiles(input, names, loading);
}

import type { CodecName } from '../codecs/types';
import type { Encoding } from './dataset';

export interface TransferSyntax extends Encoding {
  uid: string;
  deflated?: boolean;
  codec?: CodecName;
  /** Each frame is a fragment of its own, and is not compressed. */
  hasPlainFragments?: boolean;
  /** Each frame is a fragment of its own, and is deflated. Only a SEG is read so. */
  hasDeflatedFragments?: boolean;
  /** Set where the pixels cannot be read, to what they are. */
  unsupported?: string;
}

export const IMPLICIT = '1.2.840.10008.1.2';
export const EXPLICIT = `${IMPLICIT}.1`;
export const BIG_ENDIAN = `${IMPLICIT}.2`;

/** By what follows the implicit syntax's UID. */
const SYNTAXES: [RegExp, Partial<TransferSyntax>][] = [
  [/^$/, { explicit: false }],
  [/^\.1$/, {}],
  [/^\.1\.98$/, { hasPlainFragments: true }],
  [/^\.1\.99$/, { deflated: true }],
  [/^\.2$/, { littleEndian: false }],
  [/^\.5$/, { codec: 'rle' }],
  [/^\.8\.1$/, { hasDeflatedFragments: true, unsupported: 'deflated frames' }],
  [/^\.4\.5[01]$/, { codec: 'jpeg' }],
  [/^\.4\.(57|70)$/, { codec: 'jpegLossless' }],
  [/^\.4\.8[01]$/, { codec: 'jpegLs' }],
  [/^\.4\.(9[01]|20[123])$/, { codec: 'jpeg2000' }],
  [/^\.4\.10\d/, { unsupported: 'video' }],
  [/^\.4\.11[012]$/, { unsupported: 'JPEG XL' }],
];

export function syntaxOf(uid: string): TransferSyntax {
  const known = uid.startsWith(IMPLICIT)
    ? SYNTAXES.find(([pattern]) => pattern.test(uid.slice(IMPLICIT.length)))?.[1]
    : undefined;
  return { uid, explicit: true, littleEndian: true, ...(known ?? { unsupported: 'unknown' }) };
}

import { Inflate } from 'pako';

const GZIP_ONLY = { windowBits: 31 };
const FIRST_BYTE = 0x1f;

/** Unpacks gzip of any number of members, with zeros after the last. Each member's checksum is checked. */
export function createGunzip(): TransformStream<Uint8Array, Uint8Array<ArrayBuffer>> {
  let member: Inflate | undefined;
  let isPadding = false;
  return new TransformStream({
    transform(chunk, controller) {
      isPadding ||= !member && chunk[0] !== FIRST_BYTE;
      if (isPadding) return;
      if (!member) {
        member = new Inflate(GZIP_ONLY);
        member.onData = (unpacked) => controller.enqueue(unpacked as Uint8Array<ArrayBuffer>);
        member.onEnd = (status) => {
          if (status !== 0) throw new Error(`zlib ended with the status ${status}.`);
          member = undefined;
        };
      }
      // It goes on by itself to a member that begins inside the chunk.
      member.push(chunk);
    },
    flush() {
      if (member) throw new Error('The last member has no end.');
    },
  });
}

/** The reversed polynomials of ZIP's checksum and of Castagnoli's. */
export const CRC_32 = 0xedb88320;
export const CRC_32C = 0x82f63b78;

/** Makes a function that gives the checksum of some bytes, going on from that of the ones before them. */
export function createCrc(polynomial: number): (bytes: Uint8Array, before?: number) => number {
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = (value >>> 1) ^ (value & 1 ? polynomial : 0);
    return value;
  });
  return (bytes, before = 0) => {
    let value = ~before;
    for (let at = 0; at < bytes.length; at++) value = table[(value ^ bytes[at]) & 255] ^ (value >>> 8);
    return ~value >>> 0;
  };
}

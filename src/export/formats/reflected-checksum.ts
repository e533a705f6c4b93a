/** A cyclic redundancy check that takes the lowest bit first, as those of ZIP and LAME do. The result continues `crc` over `bytes`. */
export function reflectedChecksum(polynomial: number): (crc: number, bytes: Uint8Array) => number {
  const table = Int32Array.from({ length: 256 }, (_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ polynomial : crc >>> 1;
    return crc;
  });
  return (crc, bytes) => {
    for (let i = 0; i < bytes.length; i++) crc = (crc >>> 8) ^ table[(crc ^ bytes[i]) & 0xff];
    return crc;
  };
}

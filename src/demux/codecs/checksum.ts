/** Continues the checksum `crc` over `bytes` from `from` up to `to`. It starts as 0. */
export type Checksum = (crc: number, bytes: Uint8Array, from: number, to: number) => number;

/**
 * A cyclic redundancy check that takes the highest bit first, as those of FLAC and Ogg do. The polynomial and the
 * result stand in the highest bits of a signed 32-bit integer.
 */
export function cyclicChecksum(polynomial: number): Checksum {
  let cachedTable: Int32Array | undefined;
  return (crc, bytes, from, to) => {
    const table = (cachedTable ??= tableFor(polynomial));
    let i = from;
    // Every byte of a file passes here, and four at a time is over twice as fast.
    for (; i + 4 <= to; i += 4) {
      crc = table[768 + ((crc >>> 24) ^ bytes[i])] ^ table[512 + (((crc >>> 16) & 0xff) ^ bytes[i + 1])]
        ^ table[256 + (((crc >>> 8) & 0xff) ^ bytes[i + 2])] ^ table[(crc & 0xff) ^ bytes[i + 3]];
    }
    for (; i < to; i++) crc = (crc << 8) ^ table[(crc >>> 24) ^ bytes[i]];
    return crc;
  };
}

/** The checksum of each byte followed by no, one, two and three zero bytes. */
function tableFor(polynomial: number): Int32Array {
  const table = new Int32Array(1024);
  for (let i = 0; i < table.length; i++) {
    let crc = i < 256 ? i << 24 : table[i - 256];
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ polynomial : crc << 1;
    table[i] = crc;
  }
  return table;
}

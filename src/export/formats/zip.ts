// A ZIP without compression, written in one pass: PKWARE's APPNOTE 6.3.
import { bytesOf, littleEndian, text, zeros, type Bytes } from './fields.js';
import { reflectedChecksum } from './reflected-checksum.js';

const MAX_32_BITS = 0xffffffff;
/** The sizes follow the data, and the name is UTF-8. */
const FLAGS = 0x0808;
const [VERSION, VERSION_64] = [20, 45];

export interface ZipEntry {
  readonly name: string;
  open(): AsyncIterable<Bytes>;
}

function dosTimeAndDate(now: Date): number[] {
  return littleEndian(2, (now.getHours() << 11) | (now.getMinutes() << 5) | (now.getSeconds() >> 1), ((now.getFullYear() - 1980) << 9) | ((now.getMonth() + 1) << 5) | now.getDate());
}

/** With `isLarge`, sizes have 64 bits. Old readers refuse that, so it is only for what may pass 4 GB. */
export async function* zip(entries: readonly ZipEntry[], isLarge: boolean): AsyncGenerator<Bytes> {
  const checksum = reflectedChecksum(0xedb88320);
  const version = isLarge ? VERSION_64 : VERSION;
  const common = [...littleEndian(2, version, FLAGS, 0), ...dosTimeAndDate(new Date())];
  const short = (...values: number[]): number[] => littleEndian(4, ...values.map((value) => (isLarge ? MAX_32_BITS : value)));
  const long = (...values: number[]): number[] => (isLarge ? [...littleEndian(2, 1, 8 * values.length), ...littleEndian(8, ...values)] : []);
  const records: Bytes[] = [];
  let at = 0;
  for (const entry of entries) {
    const name = text(entry.name);
    const header = bytesOf(text('PK\x03\x04'), common, zeros(4), short(0, 0), littleEndian(2, name.length, long(0, 0).length), name, long(0, 0));
    let [crc, size] = [-1, 0];
    const headerBytes = header.length;
    yield header;
    for await (const bytes of entry.open()) {
      crc = checksum(crc, bytes);
      size += bytes.length;
      yield bytes;
    }
    const [sum, extra] = [littleEndian(4, ~crc >>> 0), long(size, size, at)];
    const descriptor = bytesOf(text('PK\x07\x08'), sum, littleEndian(isLarge ? 8 : 4, size, size));
    records.push(bytesOf(text('PK\x01\x02'), littleEndian(2, version), common, sum, short(size, size), littleEndian(2, name.length, extra.length), zeros(10), short(at), name, extra));
    at += headerBytes + size + descriptor.length;
    yield descriptor;
  }
  const directory = bytesOf(...records);
  const end64 = isLarge ? bytesOf(
    text('PK\x06\x06'), littleEndian(8, 44), littleEndian(2, version, version), zeros(8), littleEndian(8, entries.length, entries.length, directory.length, at),
    text('PK\x06\x07'), zeros(4), littleEndian(8, at + directory.length), littleEndian(4, 1),
  ) : [];
  yield bytesOf(directory, end64, text('PK\x05\x06'), zeros(4), littleEndian(2, entries.length, entries.length), littleEndian(4, directory.length), short(at), zeros(2));
}

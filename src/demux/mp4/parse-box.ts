import { BoxParser, MultiBufferStream } from 'mp4box/simple';

type ParsedType = 'mvhd' | 'tkhd' | 'mdhd' | 'tfhd' | 'tfdt' | 'sidx';
type Parsed<Type extends ParsedType> = InstanceType<(typeof BoxParser.box)[Type]>;

/**
 * Parses the body of one box with mp4box; a body that is too short throws. Boxes go to it one at a time because its
 * own walk over a container reports damage on the console, which cannot be turned off.
 */
export function parseBox<Type extends ParsedType>(type: Type, body: Uint8Array): Parsed<Type> {
  const box = new BoxParser.box[type](body.length);
  box.start = 0;
  box.hdr_size = 0;
  const stream = new MultiBufferStream(Object.assign(new Uint8Array(body).buffer, { fileStart: 0, usedBytes: 0 }));
  box.parse(stream);
  return box as Parsed<Type>;
}

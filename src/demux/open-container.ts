import type { ByteSource, Need } from '../bytes/byte-source.js';
import { describeThrown, PlayerError } from '../errors/player-error.js';
import { textAt } from './byte-fields.js';
import { ByteWindow, headBytesAt } from './byte-window.js';
import type { Container, Demuxer } from './container.js';
import { cutOffError } from './file-faults.js';
import { foreignFormatError, textFormatError, unknownFormatError } from './foreign-formats.js';
import { ID3_HEADER_BYTES, id3BytesAt } from './id3.js';
import { openMpeg, startsLikeMpeg } from './mpeg/mpeg.js';
import { openWave } from './wave/wave.js';

const SIGNATURE_BYTES = 12;
const SNIFF_BYTES = 1024;

const FORMATS: readonly (readonly [signature: RegExp, load: () => Promise<Demuxer>])[] = [
  [/^(RIFF|RIFX|RF64|BW64).{4}WAVE/s, async () => openWave],
  [/^FORM.{4}AIF[FC]/s, async () => (await import('./wave/aiff.js')).openAiff],
  [/^fLaC/, async () => (await import('./flac/flac.js')).openFlac],
  [/^OggS/, async () => (await import('./ogg/ogg.js')).openOgg],
  // eslint-disable-next-line no-control-regex -- the signature is binary
  [/^\x1a\x45\xdf\xa3/, async () => (await import('./matroska/matroska.js')).openMatroska],
  // Old QuickTime files have no ftyp. Their first box's size tells them from text that holds one of these words.
  [/^(.{4}(ftyp|styp|moov|moof|sidx|mdat)|\0.{3}(free|skip|wide|pnot|junk|uuid))/s, async () => (await import('./mp4/mp4.js')).openMp4],
];

/** What is left of a file that is cut off inside its signature. */
const SIGNATURE_START = /^(RIF[FX]|RF64|BW64|FORM|ID3|\0\0\0)/;

/** Tells a file's format from its bytes alone and reads its headers. */
export async function openContainer(source: ByteSource, need: Need): Promise<Container> {
  const window = new ByteWindow(source, need);
  const start = await skipId3Tags(window);
  const head = await window.from(start, SNIFF_BYTES, headBytesAt(start));
  if (!head.length && !start) throw new PlayerError('empty', `${source.name} is empty. Upload or export it again.`);
  if (!head.length) throw cutOffError(source.name);

  const signature = textAt(head, 0, SIGNATURE_BYTES);
  const load = FORMATS.find(([pattern]) => pattern.test(signature))?.[1];
  if (load) {
    const demux = await load().catch((thrown: unknown) => {
      const cause = describeThrown(thrown).replace(/\?\S*/g, '');
      throw new PlayerError('engine', `The code that reads ${source.name} could not be loaded (${cause}). Check the connection, and that all of the player's files are published together.`);
    });
    return demux(source, start, need);
  }

  const foreign = foreignFormatError(source.name, head);
  if (foreign) throw foreign;
  // MP3 and ADTS have no signature, and anything may precede their first frame, even a script's warnings.
  const container = await openMpeg(source, start, need, window);
  if (container) return container;
  if (head.length < SIGNATURE_BYTES && SIGNATURE_START.test(signature)) throw cutOffError(source.name);
  const isCutOff = head.length < SNIFF_BYTES * 4 && (start > 0 || startsLikeMpeg(head));
  throw textFormatError(source.name, head) ?? (isCutOff ? cutOffError(source.name) : unknownFormatError(source.name));
}

async function skipId3Tags(window: ByteWindow): Promise<number> {
  for (let start = 0; ;) {
    const bytes = await window.from(start, ID3_HEADER_BYTES, headBytesAt(start));
    let skipped = 0;
    for (let size = id3BytesAt(bytes, 0); size; size = id3BytesAt(bytes, skipped)) skipped += size;
    if (!skipped) return start;
    start += skipped;
  }
}

import type { Need } from '../bytes/byte-source.js';
import { textAt } from '../demux/byte-fields.js';
import { ID3_HEADER_BYTES, id3BytesAt } from '../demux/id3.js';
import type { OpenedFile } from '../engine/stream.js';
import { PlayerError } from '../errors/player-error.js';
import type { Arrival } from './arrival.js';
import type { ArrivingWindow } from './arriving-window.js';
import { planarError } from './raw-file.js';
import { configOfRaw, rawFormatOf } from './raw-format.js';
import { split as splitMpeg } from './splitters/mpeg.js';
import { splitPcm } from './splitters/pcm.js';
import type { Splitter, Splitting } from './splitters/splitter.js';
import { split as splitWave } from './splitters/wave.js';

const SIGNATURE_BYTES = 12;

const SPLITTERS: readonly (readonly [signature: RegExp, load: () => Promise<Splitter | undefined>])[] = [
  [/^RIF[FX].{4}WAVE/s, async () => splitWave],
  [/^OggS/, async () => (await import('./splitters/ogg.js')).split],
  // eslint-disable-next-line no-control-regex -- the signature is binary
  [/^\x1a\x45\xdf\xa3/, async () => (await import('./splitters/matroska.js')).split],
  [/^.{4}(ftyp|moov)/s, async () => (await import('./splitters/mp4.js')).split],
  // Files that are opened only whole, and text, which may be a manifest.
  [/^(RIFF|RF64|BW64|FORM|fLaC|(\xef\xbb\xbf)?[\t\n\r -~]{9})/, async () => undefined],
];

/** Tells a stream's format and adds its tracks. Gives nothing if it cannot be played as it arrives. */
export async function readHeaders(window: ArrivingWindow, arrival: Arrival, formatText: string | undefined, need: Need): Promise<Splitting | undefined> {
  if (formatText) {
    const format = rawFormatOf(formatText, arrival.name);
    if (!format.interleaved) throw planarError(arrival.name);
    return splitPcm(window, 0, Infinity, arrival, configOfRaw(format));
  }
  try {
    let start = 0;
    for (let size; (size = id3BytesAt(await window.from(start, ID3_HEADER_BYTES), 0));) start += size;
    const signature = textAt(await window.from(start, SIGNATURE_BYTES), 0, SIGNATURE_BYTES);
    const load = SPLITTERS.find(([pattern]) => pattern.test(signature))?.[1] ?? (async () => splitMpeg);
    const split = await load().catch(() => {
      throw new PlayerError('engine', `The code that reads ${arrival.name} could not be loaded. Check the connection, and that all of the player's files are published together.`);
    });
    const splitting = await split?.(window, start, arrival, need);
    if (!splitting && window.failure) throw window.failure;
    return splitting;
  } catch (thrown) {
    throw window.failure ?? thrown;
  }
}

/** Goes on from the headers to the end. `stop` lets go of the sender. */
export function playAsItArrives(window: ArrivingWindow, arrival: Arrival, splitting: Splitting, stop: () => void): OpenedFile {
  window.keepsAll = false;
  return arrival.start(() => splitting.run().finally(() => {
    stop();
    if (window.failure) throw window.failure;
  }));
}

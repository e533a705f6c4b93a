import { PlayerError } from '../../errors/player-error.js';
import { damaged } from '../file-faults.js';
import { type Box, boxesIn, uint64, viewOf } from './boxes.js';
import { type HeaderReader, WINDOW_BYTES } from './header-reader.js';
import { cutBeforeIndex, tooLarge } from './mp4-errors.js';
import { parseBox } from './parse-box.js';
import { readTrak, type Trak } from './trak.js';
import { readUserData, type UserData } from './user-data.js';

const TOP_LEVEL_WINDOW_BYTES = 16 << 10;
/** Up to this size, reading the whole moov is quicker than a second round trip. */
const SMALL_MOOV_BYTES = 96 << 10;
const MAX_TRAKS = 1024;
const MAX_GUESSED_TRAKS = 32;
/** Wrong guesses take up connections, so a file whose traks all differ is soon walked without. */
const MAX_MODEL_TRAKS = 2;
const MAX_BOXES_AFTER_MOOV = 4;

/** What a fragment's samples are like unless it says otherwise. */
export interface SampleDefaults {
  readonly ticks: number;
  readonly size: number;
}

/** The description of a file: its moov without the sample tables. */
export interface Movie extends UserData {
  readonly timescale: number;
  readonly traks: readonly Trak[];
  readonly moovEnd: number;
  /** Where the media that follows the moov says it ends. The file has been cut off if it is shorter. */
  readonly declaredEnd: number;
  /** By track id. Present if the file is fragmented. */
  readonly sampleDefaults?: ReadonlyMap<number, SampleDefaults>;
  /** The length of a fragmented file, if it states one. */
  readonly fragmentedSeconds?: number;
}

async function findMoov(reader: HeaderReader): Promise<Box> {
  const { source } = reader;
  let box = await reader.boxAt(0, TOP_LEVEL_WINDOW_BYTES);
  while (box && box.type !== 'moov') {
    if (box.type === 'moof') {
      throw new PlayerError('truncated', `${source.name} is a segment of a stream and lacks the header (the moov box). Join it to its initialization segment.`);
    }
    box = await reader.boxAt(box.end, TOP_LEVEL_WINDOW_BYTES);
  }
  if (box?.end === Infinity && source.size < Infinity) return { ...box, end: source.size };
  if (!box || box.end > source.size) throw cutBeforeIndex(source.name);
  return box;
}

async function findDeclaredEnd(reader: HeaderReader, moov: Box): Promise<number> {
  let end = moov.end;
  for (let count = 0; count < MAX_BOXES_AFTER_MOOV; count++) {
    const box = await reader.boxAt(end);
    if (!box) break;
    if (box.type === 'mdat' || box.type === 'moof') return box.end;
    end = box.end;
  }
  // With no media after the moov, the media was before it or is missing altogether.
  return moov.start > WINDOW_BYTES ? moov.end : Infinity;
}

function parseMovieExtends(mvex: Uint8Array, timescale: number): Pick<Movie, 'sampleDefaults' | 'fragmentedSeconds'> {
  const sampleDefaults = new Map<number, SampleDefaults>();
  let fragmentedSeconds: number | undefined;
  for (const [type, body] of boxesIn(mvex)) {
    const view = viewOf(body);
    if (type === 'trex') sampleDefaults.set(view.getUint32(4), { ticks: view.getUint32(12), size: view.getUint32(16) });
    if (type === 'mehd') fragmentedSeconds = (body[0] ? uint64(view, 4) : view.getUint32(4)) / timescale;
  }
  return { sampleDefaults, fragmentedSeconds };
}

/** The audio traks of one file are about the same size, so what lies at `position` in `model` lies one trak on in the next. */
function guessInLaterTraks(reader: HeaderReader, moov: Box, model: Box, laterTraks: number, position: number): void {
  const stride = model.end - model.start;
  const slack = 512 + Math.min(stride >>> 10, 8192);
  for (let step = 1; step <= Math.min(laterTraks, MAX_GUESSED_TRAKS); step++) {
    const guess = position + step * stride;
    if (guess < moov.end + slack && !reader.covers(guess, WINDOW_BYTES / 2)) reader.prefetch(guess - slack, WINDOW_BYTES + 2 * slack);
  }
}

/** Finds and reads the moov, and leaves its sample tables where they are. */
export async function readMovie(reader: HeaderReader): Promise<Movie> {
  const { source } = reader;
  const moov = await findMoov(reader);
  if (moov.end - moov.start <= SMALL_MOOV_BYTES) reader.prefetch(moov.start, moov.end - moov.start);
  else if (moov.end < Infinity) reader.prefetch(moov.end - WINDOW_BYTES, 2 * WINDOW_BYTES);

  const traks: Promise<Trak | undefined>[] = [];
  const userData: UserData = {};
  let header: { timescale: number; next_track_id: number } | undefined;
  let mvex: Uint8Array | undefined;
  let modelCount = 0;
  let expectedStart = 0;

  function startTrak(box: Box): void {
    if (traks.length === MAX_TRAKS) throw tooLarge(source.name, `it has more than ${MAX_TRAKS} tracks`);
    const laterTraks = (header?.next_track_id ?? 0) - traks.length - 2;
    let isModel: boolean | undefined;
    const trak = readTrak(reader, box, (position) => {
      if (isModel === undefined) {
        const wasGuessed = modelCount > 0 && reader.covers(box.end, 1) && box.start === expectedStart;
        isModel = source.remote && !wasGuessed && modelCount++ < MAX_MODEL_TRAKS;
        expectedStart = box.end;
      }
      if (isModel) guessInLaterTraks(reader, moov, box, laterTraks, position);
    });
    // It is awaited below, unless the walk fails first.
    trak.catch(() => undefined);
    traks.push(trak);
  }

  for await (const box of reader.children(moov)) {
    if (box.type === 'mvhd') header = parseBox('mvhd', await reader.body(box));
    else if (box.type === 'trak') startTrak(box);
    else if (box.type === 'mvex') mvex = await reader.body(box);
    else if (box.type === 'udta') Object.assign(userData, await readUserData(reader, box));
    else if (box.type === 'cmov') throw new PlayerError('unknown-format', `${source.name} has a compressed QuickTime header, which cannot be read. Export it again.`);
  }
  const [found, declaredEnd] = await Promise.all([Promise.all(traks), findDeclaredEnd(reader, moov)]);
  if (moov.end > source.size && moov.end < Infinity) throw cutBeforeIndex(source.name);
  if (!header) throw damaged(source.name, 'its movie header (mvhd) is missing');
  const timescale = header.timescale || 1;
  return {
    ...userData,
    ...(mvex && parseMovieExtends(mvex, timescale)),
    timescale,
    traks: found.filter((trak) => trak !== undefined),
    moovEnd: moov.end,
    declaredEnd,
  };
}

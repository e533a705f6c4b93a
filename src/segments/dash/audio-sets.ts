import type { ManifestText } from '../fetcher.js';
import { labelOf, languageOf, playabilityOf } from '../labels.js';
import { beyondLimit, protectedError } from '../manifest-faults.js';
import type { Representation } from './addressing.js';
import type { MpdElement } from './mpd-element.js';

const MAX_PERIODS = 1000;
const AUDIO_CODEC = /mp4a|opus|vorbis|flac|alac|mp3|[ae]c-[34]|dts/i;

/** The chosen representation of one adaptation set in one period. */
export interface AudioSet extends Omit<Representation, 'run'> {
  readonly id?: string;
  readonly name?: string;
  readonly language?: string;
  readonly failure?: Error;
}

function inherited(levels: readonly MpdElement[], attribute: string): string | undefined {
  return levels.map((level) => level.get(attribute)).find(Boolean);
}

function isAudio(levels: readonly MpdElement[]): boolean {
  const kind = inherited(levels, 'contentType') ?? inherited(levels, 'mimeType');
  return kind ? kind.startsWith('audio') : AUDIO_CODEC.test(inherited(levels, 'codecs') ?? '') && !inherited(levels, 'width');
}

function hasAudio(levels: readonly MpdElement[]): boolean {
  return AUDIO_CODEC.test(inherited(levels, 'codecs') ?? '') || levels[1].all('ContentComponent').some((part) => part.get('contentType') === 'audio');
}

/** The audio sets of a period or, if it has none, the smallest video that has sound in it. */
function chooseIn(period: MpdElement): MpdElement[][] {
  const sets = period.all('AdaptationSet').map((set) => set.all('Representation').map((representation) => [representation, set]));
  const best = (choices: MpdElement[][], sign: number): MpdElement[][] => choices.sort((a, b) => (
    playabilityOf(inherited(b, 'codecs')) - playabilityOf(inherited(a, 'codecs')) || sign * (Number(b[0].get('bandwidth')) - Number(a[0].get('bandwidth')))
  )).slice(0, 1);
  const audio = sets.flatMap((choices) => best(choices.filter(isAudio), 1));
  return audio.length ? audio : best(sets.flat().filter(hasAudio), -1);
}

function baseOf(levels: readonly MpdElement[], url: string | undefined): string | undefined {
  return levels.reduceRight((base, level) => {
    const element = level.first('BaseURL');
    return element ? element.urlOf(element.text, base) : base;
  }, url);
}

/** For each period that has a start, its audio. */
export function audioSetsOf(mpd: MpdElement, { name: fileName, url }: ManifestText): AudioSet[][] {
  const periods = mpd.all('Period');
  if (!periods.length) throw mpd.fault('MPD has no Period');
  if (periods.length > MAX_PERIODS) throw beyondLimit(fileName, `${MAX_PERIODS} periods`);
  let end = 0;
  return periods.flatMap((period, at) => {
    const start = period.seconds('start') ?? end;
    if (start === Infinity && mpd.get('type') === 'dynamic') return [];
    if (start === Infinity) throw period.fault('Period has no start, and the one before it no duration');
    const isLast = at === periods.length - 1;
    const nextStart = (isLast ? mpd.seconds('mediaPresentationDuration') : periods[at + 1].seconds('start')) ?? Infinity;
    end = Math.min(nextStart, start + (period.seconds('duration') ?? Infinity));
    return [chooseIn(period).map(([representation, set]): AudioSet => {
      const levels = [representation, set, period];
      const protection = set.first('ContentProtection') ?? representation.first('ContentProtection');
      return {
        levels,
        base: baseOf([...levels, mpd], url),
        start,
        end,
        isLast,
        id: set.get('id'),
        name: labelOf((set.first('Label') ?? representation.first('Label'))?.text ?? set.get('label')),
        language: languageOf(set.get('lang')),
        failure: protection && protectedError(fileName, `ContentProtection at line ${protection.line}`),
      };
    })];
  });
}

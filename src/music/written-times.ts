import type { ClipOptions } from '../clips/clip-options.js';
import type { TimeTaker } from '../core/argument-checks.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { checkNotation, readNotation } from './notation.js';
import type { TempoMap } from './tempo-map.js';
import { CLIP_TIMES, clipTimeOf } from './time-of.js';
import { warnOnce } from './warn-once.js';

const isText = (value: unknown): value is string => typeof value === 'string';
/** Such a time is read once, since its "now" passes. */
export const isRelative = (text: string): boolean => Boolean(readNotation(text)?.prefix);

/** By the clips in seconds: what they were given as, and the map that they were read by. */
const origins = new WeakMap<object, { given: readonly ClipOptions[]; map: TempoMap }>();

/** The times that a player and its tracks were given as text. It sets them in seconds, and again when the tempo changes. */
export class WrittenTimes {
  readonly #model: PlayerModel;
  #map: TempoMap | undefined;

  constructor(model: PlayerModel) {
    this.#model = model;
  }

  follow(map: TempoMap): void {
    const { player, tracks } = this.#model;
    const isFirst = !this.#map;
    for (const track of tracks.all) {
      track.player = player;
      if (isText(track.written.offset)) this.#setAgain(track, 'offset', true);
      this.#readClips(track, map);
    }
    if (map === this.#map) return;
    this.#map = map;
    for (const name of ['loopStart', 'loopEnd']) this.#setAgain(player, name, isFirst);
    this.#setMarkersAgain(isFirst);
    if (isFirst) this.#seekAgain();
  }

  #attempt(change: () => void): void {
    try {
      change();
    } catch (thrown) {
      warnOnce(this.#model, (thrown as Error).message);
    }
  }

  #setAgain(owner: TimeTaker, name: string, evenIfRelative: boolean): void {
    const text = owner.written[name];
    if (isText(text) && (evenIfRelative || !isRelative(text))) this.#attempt(() => Object.assign(owner, { [name]: text }));
  }

  #setMarkersAgain(evenIfRelative: boolean): void {
    const { player, settings } = this.#model;
    const given = player.written.markers;
    if (!Array.isArray(given) || !Array.isArray(settings.markers)) return;
    const texts = given.flatMap((marker?: { start: unknown; end: unknown }) => [marker?.start, marker?.end]).filter(isText);
    if (texts.length && (evenIfRelative || !texts.some(isRelative))) this.#attempt(() => { player.markers = given; });
  }

  /** A seek or a range that was asked for before this code had arrived. */
  #seekAgain(): void {
    const { player, transport } = this.#model;
    const { start, end, currentTime } = player.written;
    if (transport.range && [start, end].some(isText)) {
      this.#attempt(() => {
        const [from, to] = [start, end].map((time, index) => (isText(time) ? player.music?.read(index ? 'end' : 'start', time) : time) as number);
        this.#model.seek(player.playbackRate > 0 ? from : to, { from, to: Math.max(from, to) });
      });
    } else if (isText(currentTime) && !transport.sounding) {
      this.#setAgain(player, 'currentTime', true);
    }
  }

  #readClips(track: Track, map: TempoMap): void {
    const { clips } = track;
    const known = clips && origins.get(clips);
    if (!Array.isArray(clips) || known?.map === map) return;
    const given = known?.given ?? clips as readonly ClipOptions[];
    const read = given.map((clip, index) => CLIP_TIMES.reduce((sofar, name) => {
      const text: unknown = clip?.[name];
      let seconds: number | undefined;
      if (!isText(text)) return sofar;
      this.#attempt(() => {
        checkNotation(`On the track ${track.label}, clips[${index}].${name}`, text);
        seconds = clipTimeOf(map, name, text, sofar);
      });
      return { ...sofar, [name]: seconds };
    }, clip));
    const isSame = read.every((clip, index) => CLIP_TIMES.every((name) => Object.is(clip?.[name], (clips as readonly ClipOptions[])[index]?.[name])));
    if (!isSame) track.clips = read;
    origins.set(isSame ? clips : read, { given, map });
  }
}

import type { PlayerModel } from '../core/player-model.js';
import type { Player } from '../core/player.js';
import { DURATION, TIME } from '../elements/attributes/readers.js';
import type { SettingsElement } from '../elements/attributes/settings-element.js';
import type { TrackClip } from '../elements/track-clip/track-clip.js';
import { readNotation } from './notation.js';
import type { TempoMap } from './tempo-map.js';
import { tempoMapOf } from './tempo-of.js';
import { CLIP_TIMES, clipTimeOf, timeOf } from './time-of.js';
import { warnOnce } from './warn-once.js';
import { isRelative } from './written-times.js';

const TIMES: Readonly<Record<string, readonly string[]>> = {
  'multitrack-player': ['loopStart', 'loopEnd', 'visibleStart', 'readahead'],
  'track-strip': ['offset'],
  'track-clip': CLIP_TIMES,
};

interface Adopted {
  /** What its times were last read by. */
  map?: TempoMap;
  /** The seconds that each text gave. Once a value differs, someone has moved it, and it no longer follows the tempo. */
  readonly seconds: Map<string, number>;
}

/** It outlives the module's closing, as when one tempo is removed and another set. */
const adoptions = new WeakMap<SettingsElement, Adopted>();

/** Whether a strip plays the clips of its markup, and not edited ones. */
function playsItsMarkup(strip: HTMLElementTagNameMap['track-strip']): boolean {
  const [clips, declared] = [strip.model?.clips, strip.querySelectorAll('track-clip')];
  return clips?.length === declared.length && clips.every((clip, index) => (
    Object.entries(clip).every(([name, value]) => value === Reflect.get(declared[index].options ?? {}, name))));
}

/** Reads the notation in the attributes of a player's element, its strips and their clips. */
export class WrittenAttributes {
  readonly #model: PlayerModel;

  constructor(model: PlayerModel) {
    this.#model = model;
  }

  follow(map: TempoMap): void {
    const host = this.#model.settings.element as (Element & { currentCore(): Player }) | undefined;
    if (!host) return;
    const elements = [host, ...host.querySelectorAll('track-strip, track-clip')] as unknown as SettingsElement[];
    const stale = elements.filter((element) => element.written && adoptions.get(element)?.map !== map);
    if (!stale.length) return;
    host.currentCore();
    const edited = new Set([...host.querySelectorAll('track-strip')].filter((strip) => !playsItsMarkup(strip)));
    for (const element of stale) {
      const adopted = this.#adopt(element);
      const strip = element.localName === 'track-clip' && element.closest('track-strip');
      // A change to the markup would replace the edits.
      if (strip && edited.has(strip)) continue;
      for (const name of TIMES[element.localName]) this.#setAgain(element, name, adopted);
      adopted.map = map;
    }
    host.currentCore();
  }

  #adopt(element: SettingsElement): Adopted {
    const adopted = adoptions.get(element) ?? { seconds: new Map<string, number>() };
    adoptions.set(element, adopted);
    element.readTime = (name, text) => {
      const map = tempoMapOf(this.#model);
      adopted.seconds.delete(name);
      if (!map || !TIMES[element.localName].includes(name) || element.closest('multitrack-player') !== this.#model.settings.element) return undefined;
      const seconds = this.#read(map, element, name, text);
      if (seconds !== undefined) adopted.seconds.set(name, seconds);
      // A clip's later times are measured from its earlier ones, which may be set next.
      if (element.localName === 'track-clip') adopted.map = undefined;
      return seconds;
    };
    return adopted;
  }

  #read(map: TempoMap, element: SettingsElement, name: string, text: string): number | undefined {
    const reader = name === 'offset' || name === 'start' ? TIME : DURATION;
    const notation = readNotation(text);
    let seconds: number | undefined;
    try {
      if (notation?.isMusical && element.localName === 'track-clip') seconds = clipTimeOf(map, name, text, (element as TrackClip).options);
      else if (notation?.isMusical) seconds = timeOf(map, name, text, this.#model.transport.currentTime);
    } catch {
      // A grid of no length, which the warning below covers.
    }
    if (seconds !== undefined && (reader === TIME || seconds >= 0)) return seconds;
    // The element itself tells of text without a digit.
    if (/\d/.test(text) && reader.read(text) === undefined) {
      const attribute = name.replace(/[A-Z]/g, '-$&').toLowerCase();
      warnOnce(element, `<${element.localName}> ignores ${attribute}="${text}". It must be a time such as 1.5, 1:30, 4n, 2m or 8:2:0.`);
    }
    return undefined;
  }

  #setAgain(element: SettingsElement, name: string, { seconds }: Adopted): void {
    const [text, value, before] = [element.written[name], Reflect.get(element, name) as number | undefined, seconds.get(name)];
    if (typeof text !== 'string' || !text.trim()) return;
    const notation = readNotation(text);
    if (notation && !notation.isMusical && TIME.read(text.trim()) !== undefined) return;
    const isClip = element.localName === 'track-clip';
    const isUntouched = before === undefined ? !value || value === TIME.read(text.trim()) || name === 'readahead' : value === before && !isRelative(text);
    if (isClip || isUntouched) Reflect.set(element, name, text);
  }
}

import type { ClipOptions } from '../clips/clip-options.js';
import type { Track } from '../core/track.js';
import type { SettingsElement } from '../elements/attributes/settings-element.js';
import type { ElementFeature } from '../elements/features/element-features.js';
import type { MultitrackPlayer } from '../elements/multitrack-player/multitrack-player.js';
import type { Language } from '../elements/strings.js';
import type { TrackStrip } from '../elements/track-strip/track-strip.js';
import type { WaveformView } from '../elements/waveform-view/waveform-view.js';
import { fileNameOf } from '../errors/file-name.js';
import type { ErrorRecord } from '../errors/player-error.js';
import { areaOf, SHIPPED, type Area } from './areas.js';
import { normalTag, pageStrings } from './page-strings.js';
import { shippedStrings } from './shipped.js';
import { Wording } from './wording.js';

/** Any of the three elements. */
type Host = SettingsElement & Partial<Pick<MultitrackPlayer, 'core'> & Pick<TrackStrip, 'model' | 'owner'> & Pick<WaveformView, 'frame'>>;

/** The file that an error shown by `host` is about, unless it is one that the player does not hold, such as a refused drop. */
function sourceOf({ core, model, owner, frame }: Host, error: ErrorRecord): string | object | undefined {
  const player = core ?? owner?.core ?? frame?.player();
  const track = model ?? player?.tracks.find((each) => each.error === error) ?? frame?.tracks[0];
  const usual = track?.source ?? player?.srcObject ?? (player?.src || frame?.own?.files.peaks) ?? '';
  const clips = player?.tracks.flatMap((each) => (Array.isArray(each.clips) ? (each.clips as ClipOptions[]) : [])) ?? [];
  const named = [usual, player?.project, ...clips.map((clip) => clip?.srcObject ?? clip?.src)]
    .flatMap((source) => (source && error.message.includes(fileNameOf(source)) ? [source] : []))
    .sort((a, b) => fileNameOf(b).length - fileNameOf(a).length);
  return named.at(0) ?? (frame || error === player?.error || error === track?.error ? usual : undefined);
}

/** Gives an element the words of its language for as long as it is open. */
class Translator implements ElementFeature<never>, Language {
  readonly #host: Host;
  readonly #english: Language;
  /** Those that the element has spoken from. */
  readonly #areas = new Set<Area>(['player']);
  #madeFrom: readonly unknown[] = [];
  #wording!: Wording;

  constructor(host: Host) {
    this.#host = host;
    this.#english = host.language;
    this.#choose();
    host.language = this;
  }

  fill(english: string, values: readonly (string | number)[], name: string): string {
    const area = areaOf(name);
    if (!this.#areas.has(area)) {
      this.#areas.add(area);
      if (this.#choose()) this.#host.requestUpdate();
    }
    return this.#wording.fill(english, values, name);
  }

  numerals(text: string): string {
    return this.#wording.numerals(text);
  }

  explain(error: ErrorRecord): string {
    const source = sourceOf(this.#host, error);
    return source === undefined ? error.message : this.#wording.explain(error, source);
  }

  update(): void {
    const host = this.#host;
    if (this.#choose()) host.requestUpdate();
    if (host.model) this.#label(host.model, this.#wording);
    this.#markEnglish(this.#wording.isEnglish);
  }

  close(): void {
    const host = this.#host;
    host.language = this.#english;
    // Another strip may have taken the track over.
    if (host.model?.wording === this.#wording) this.#label(host.model, undefined);
    this.#markEnglish(false);
  }

  /** Whether the wording has changed. The last one stays until the strings for the next have arrived. */
  #choose(): boolean {
    const tag = normalTag(this.#host.languageTag ?? '');
    const language = tag.split('-')[0];
    const shipped = shippedStrings(language, this.#areas, () => this.#host.requestUpdate());
    const sources = [tag, pageStrings(), shipped];
    if (sources.every((source, index) => source === this.#madeFrom[index])) return false;
    if (!shipped && SHIPPED.has(language) && this.#madeFrom.length > 0) return false;
    this.#madeFrom = sources;
    this.#wording = new Wording(tag, pageStrings(), shipped);
    return true;
  }

  #label(track: Track, wording: Wording | undefined): void {
    if (track.wording === wording) return;
    const before = track.label;
    track.wording = wording;
    if (track.label === before) return;
    track.owner?.changed(track, 'label');
    this.#host.requestUpdate();
  }

  /** So that a screen reader does not speak English words with the voice of the page's language. */
  #markEnglish(isEnglish: boolean): void {
    const root = this.#host.renderRoot.querySelector('.root');
    const isMarked = isEnglish && !/^(en\b|$)/.test(normalTag(this.#host.languageTag ?? ''));
    if (isMarked === root?.hasAttribute('lang')) return;
    if (isMarked) root?.setAttribute('lang', 'en');
    else root?.removeAttribute('lang');
  }
}

export function open(host: SettingsElement): ElementFeature<never> {
  return new Translator(host);
}

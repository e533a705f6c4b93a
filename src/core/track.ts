import { fileNameOf } from '../errors/file-name.js';
import type { PlayerError } from '../errors/player-error.js';
import type { StreamInfo, TrackTags } from '../engine/protocol.js';
import type { Waveform } from '../peaks/waveform.js';
import type { ClipInit, ClipOptions } from '../clips/clip-options.js';
import type { Automation, Effects, Send } from '../effects/mix-settings.js';
import type { Instrument, NoteOptions } from '../notes/note-settings.js';
import type { Clip } from '../timeline/arrangement.js';
import { checkNumber, checkOrdinal, checkSourceObject, checkTime, toText } from './argument-checks.js';
import { TRACK_MODULE_SETTINGS, type TrackModuleSettings } from './module-settings.js';
import type { Player } from './player.js';
import type { SourceObject } from './player-options.js';

/** A track's settings. Each is also a live property of the track, where `undefined` restores the default. */
export interface TrackOptions extends Partial<Omit<TrackModuleSettings, 'clips'>> {
  src?: string;
  srcObject?: SourceObject | null;
  format?: string;
  track?: number;
  channel?: number;
  peaks?: string;
  label?: string;
  color?: string;
  gain?: number;
  pan?: number;
  offset?: number | string;
  muted?: boolean;
  solo?: boolean;
  clips?: readonly ClipInit[] | null;
}

/** @internal The settings as a track holds them, in seconds. */
export interface TrackSettings extends TrackOptions {
  offset?: number;
  clips?: readonly ClipOptions[] | null;
}

/** @internal What the player has found out about a track's source. */
export interface TrackMedia {
  tags?: TrackTags;
  info?: StreamInfo;
  error?: PlayerError;
  peaks?: Waveform;
  computedPeaks?: Waveform;
  /** The length that the peaks file states, which stands in until the audio's is known. */
  peaksDuration?: number;
  loading?: boolean;
}

/** @internal What a module has made of a track's clips or notes. It stands in for what is known of the source. */
export interface Arranged extends TrackMedia {
  /** What the mixer plays, in frames. `streamOf` gives the stream of a source. */
  clipsAt?(sampleRate: number, streamOf: (source: Track) => number | undefined): readonly Clip[];
  /** For an export: makes the sound that does not come from the mixer, from `startSeconds` on. */
  renderInto?(context: OfflineAudioContext, inlet: AudioNode, startSeconds: number): Promise<void>;
  /** How long before a time `renderInto` must start for the sound there to be whole. */
  readonly memorySeconds?: number;
}

/** @internal The player, as its tracks see it. */
export interface TrackOwner {
  changed(track: Track, setting: keyof TrackOptions): void;
  isAudible(track: Track): boolean;
  /** Which audio track of its file this one plays, counted from 1. */
  numberOf(track: Track): number;
  outputOf(track: Track): AudioNode;
}

/** @internal The words for default labels, where they are not plain English. */
export interface LabelWording {
  readonly locale: string;
  say(name: 'trackNumbered' | 'trackChannel', ...values: (string | number)[]): string;
  nameOf(source: string | object): string;
}

/** 60 dB. A negative gain inverts the polarity. */
const MAX_GAIN = 1000;

/** @internal */
export const TRACK_SETTINGS = ['src', 'srcObject', 'format', 'track', 'channel', 'peaks', 'label', 'color', 'gain', 'pan', 'offset', 'muted', 'solo', ...TRACK_MODULE_SETTINGS] as const;

let lastId = 0;

function languageName(code: string, locale: string = 'en'): string {
  try {
    return new Intl.DisplayNames(locale, { type: 'language' }).of(code) ?? code;
  } catch {
    return code;
  }
}

/** One track of a player. Changes to its settings are heard at once. */
export class Track {
  static {
    for (const name of TRACK_MODULE_SETTINGS) {
      Object.defineProperty(this.prototype, name, {
        get(this: Track): unknown { return this.#settings[name] ?? null; },
        set(this: Track, value: never): void { this.#set(name, value ?? undefined); },
      });
    }
  }

  /** The clips that it plays in place of its whole source. */
  declare clips: readonly ClipOptions[] | null;
  /** The effects on the track, in order, before its gain and pan. */
  declare effects: Effects | null;
  /** Curves for its gain, its pan and its effects. */
  declare automation: string | readonly Automation[] | null;
  /** The name of the group that it plays into. */
  declare group: string | null;
  /** The groups that also get some of its sound. */
  declare sends: string | readonly Send[] | null;
  /** The notes that it plays in place of audio, or the URL of a MIDI file. */
  declare notes: string | readonly NoteOptions[] | null;
  /** The Tone.js instrument that plays its notes. */
  declare instrument: Instrument | null;

  /** Unique on the page, and the same for as long as the track lives. */
  readonly id: string = `track-${++lastId}`;
  /** @internal */
  owner: TrackOwner | undefined;
  /** @internal */
  media: TrackMedia = {};
  /** @internal */
  declare arranged: Arranged | undefined;
  /** @internal Of a source that only clips play: how many times longer it is made. */
  declare stretch: number | undefined;
  /** @internal Set by the strip that shows the track. */
  declare wording: LabelWording | undefined;
  /** @internal Its place in the palette, if that is not its place among the tracks. */
  declare paletteIndex: number | undefined;
  /** @internal The one whose tempo its offset may be written in. */
  declare player: Player | undefined;
  /** @internal */
  readonly written: Record<string, unknown> = {};
  readonly #settings: TrackSettings = {};

  /** @internal */
  constructor(options: TrackOptions = {}, player?: Player) {
    this.player = player;
    for (const name of TRACK_SETTINGS) Object.assign(this, { [name]: options[name] });
  }

  /** The URL of the track's own file. Without one, it plays a track of the player's file. */
  get src(): string { return this.#settings.src ?? ''; }
  set src(url: string | undefined) { this.#set('src', toText(url) || undefined); }

  /** A `File`, `Blob`, `ReadableStream`, `Response`, `AudioFeed`, `AudioBuffer` or other audio in memory to play in place of `src`. */
  get srcObject(): SourceObject | null { return this.#settings.srcObject ?? null; }
  set srcObject(object: SourceObject | null | undefined) { this.#set('srcObject', checkSourceObject(object) ?? undefined); }

  /** Says that the source is raw PCM, and of what kind, as in `int16 le mono 24000`. */
  get format(): string { return this.#settings.format ?? ''; }
  set format(format: string | undefined) { this.#set('format', toText(format)); }

  /** Which audio track of the file to play, counted from 1. */
  get track(): number | undefined { return this.#settings.track; }
  set track(number: number | undefined) { this.#set('track', checkOrdinal('track', number)); }

  /** Plays only this channel, counted from 1, as mono. */
  get channel(): number | undefined { return this.#settings.channel; }
  set channel(number: number | undefined) { this.#set('channel', checkOrdinal('channel', number)); }

  /** The URL of the track's peaks file. */
  get peaks(): string { return this.#settings.peaks ?? ''; }
  set peaks(url: string | undefined) { this.#set('peaks', toText(url) || undefined); }

  /** The name shown. By default it is the track's name or language in the file, or the file's name. */
  get label(): string { return this.#settings.label ?? this.#defaultLabel(); }
  set label(text: string | undefined) { this.#set('label', toText(text) || undefined); }

  /** A CSS colour. By default it is the one that a stem file gives, or empty. */
  get color(): string { return this.#settings.color ?? this.media.tags?.color ?? ''; }
  set color(color: string | undefined) { this.#set('color', toText(color) || undefined); }

  /** Linear gain; 1 leaves the track as it is. */
  get gain(): number { return this.#settings.gain ?? 1; }
  set gain(gain: number | undefined) { this.#set('gain', checkNumber('gain', gain ?? 1, -MAX_GAIN, MAX_GAIN)); }

  /** From -1, left, to 1, right. */
  get pan(): number { return this.#settings.pan ?? 0; }
  set pan(pan: number | undefined) { this.#set('pan', checkNumber('pan', pan ?? 0, -1, 1)); }

  /** Seconds by which the track is delayed; a negative offset cuts its start. */
  get offset(): number { return this.#settings.offset ?? 0; }
  set offset(seconds: number | string | undefined) { this.#set('offset', checkTime(this.player, this, 'offset', seconds ?? 0)); }

  /** Silences the track. By default only the master of a stem file is muted, and only beside its stems. */
  get muted(): boolean { return this.#settings.muted ?? this.media.tags?.isMaster ?? false; }
  set muted(muted: boolean | undefined) { this.#set('muted', muted == null ? undefined : Boolean(muted)); }

  /** While any track is soloed, only soloed tracks are heard. */
  get solo(): boolean { return this.#settings.solo ?? false; }
  set solo(solo: boolean | undefined) { this.#set('solo', Boolean(solo)); }

  /** The length in seconds, without the offset; `NaN` until the peaks or the audio tell it. */
  get duration(): number { return this.known.info?.duration ?? this.known.peaksDuration ?? NaN; }
  /** The file's sample rate; 0 until it is known. */
  get sampleRate(): number { return this.known.info?.sampleRate ?? 0; }
  /** How many channels the track has in its file; 0 until that is known. */
  get channels(): number { return this.known.info?.channels ?? 0; }
  /** The codec's short name, such as `aac`; empty until it is known. */
  get codec(): string { return this.media.tags?.codec ?? ''; }
  /** Why the track cannot play, or `null`. */
  get error(): PlayerError | null { return this.known.error ?? null; }
  /** Whether its audio is being opened. */
  get loading(): boolean { return this.known.loading ?? false; }
  /** Whether it is neither muted nor silenced by another track's solo. */
  get audible(): boolean { return this.owner?.isAudible(this) ?? !this.muted; }
  /** Its outline, from the peaks file or as far as it has been computed. */
  get waveform(): Waveform | null { return this.known.peaks ?? this.known.computedPeaks ?? null; }

  /** The track's sound after gain, pan and mute. Reading it makes the audio context. */
  get output(): AudioNode {
    if (!this.owner) throw new DOMException('A track has an output only while it is in a player.', 'InvalidStateError');
    return this.owner.outputOf(this);
  }

  /** @internal The track's own file, if it has one. */
  get source(): string | SourceObject | undefined { return this.#settings.srcObject ?? this.#settings.src; }

  /** @internal */
  get known(): TrackMedia { return this.arranged ?? this.media; }

  /** @internal Whether its sound is a track of the player's file. */
  get usesPlayerFile(): boolean {
    const { source, notes, clips, track } = this;
    return !source && !notes && Boolean(!Array.isArray(clips) || track || clips.some((clip?: ClipOptions) => !clip?.src && !clip?.srcObject));
  }

  /** @internal The settings as they were given, without defaults. */
  get settings(): Readonly<TrackSettings> { return this.#settings; }

  #defaultLabel(): string {
    const { source, channel, wording } = this;
    const { name, language, hasSiblings } = this.media.tags ?? {};
    const fileTitle = source && (wording?.nameOf(source) ?? fileNameOf(source)).replace(/(.)\.\w{2,5}$/, '$1');
    // A lone stem's language, which muxers fill in unasked, says less than its file's name.
    const spoken = language && (hasSiblings || !fileTitle) ? languageName(language, wording?.locale) : undefined;
    const number = this.owner?.numberOf(this) ?? this.track ?? 1;
    const numbered = wording?.say('trackNumbered', number) ?? `Track ${number}`;
    const title = name || spoken || (hasSiblings ? numbered : fileTitle || numbered);
    return channel ? wording?.say('trackChannel', title, channel) ?? `${title}, channel ${channel}` : title;
  }

  #set<Name extends keyof TrackSettings>(name: Name, value: TrackSettings[Name]): void {
    if (this.#settings[name] === value) return;
    const before = this[name];
    this.#settings[name] = value;
    if (this[name] !== before) this.owner?.changed(this, name);
  }
}

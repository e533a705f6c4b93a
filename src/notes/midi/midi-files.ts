import { fetchSmall } from '../../bytes/fetch-small.js';
import { absoluteUrl, requestDetails } from '../../core/loading/request-details.js';
import type { PlayerModel } from '../../core/player-model.js';
import type { Track } from '../../core/track.js';
import { fileNameOf } from '../../errors/file-name.js';
import { PlayerError, toErrorRecord } from '../../errors/player-error.js';
import type { MidiPart, MidiSong } from './parse-midi.js';

const DRUM_CHANNEL = 10;

/** Neither while it is on its way. */
export interface MidiLoad {
  song?: MidiSong;
  error?: PlayerError;
}

/** The MIDI files that one player's tracks name, each fetched once. */
export class MidiFiles {
  readonly #model: PlayerModel;
  readonly #loads: Map<string, MidiLoad & { readonly abort: AbortController }> = new Map();

  constructor(model: PlayerModel) {
    this.#model = model;
  }

  get(url: string): MidiLoad {
    const known = this.#loads.get(url);
    if (known) return known;
    const load: MidiLoad & { abort: AbortController } = { abort: new AbortController() };
    this.#loads.set(url, load);
    void this.#fetch(url, load.abort.signal).then((song) => { load.song = song; }, (thrown: unknown) => {
      const { reason, message } = toErrorRecord(thrown, fileNameOf(url));
      load.error = new PlayerError(reason, message);
    }).then(() => this.#model.changed());
    return load;
  }

  keepOnly(isKept: (url: string, load: MidiLoad) => boolean): void {
    for (const [url, load] of this.#loads) {
      if (isKept(url, load)) continue;
      load.abort.abort();
      this.#loads.delete(url);
    }
  }

  async #fetch(url: string, signal: AbortSignal): Promise<MidiSong> {
    const { MAX_MIDI_BYTES: maxBytes, parseMidi } = await import('./parse-midi.js');
    const name = fileNameOf(url);
    return parseMidi(await fetchSmall({ name, maxBytes, signal, resolveRequest: (refusedWith) => requestDetails(absoluteUrl(url), this.#model.settings, refusedWith) }), name);
  }
}

/** The parts that a track's `track` and `channel` choose; without either, all but the drums. */
export function partsFor({ parts }: MidiSong, { track, channel }: Track, name: string): readonly MidiPart[] | PlayerError {
  const chosen = parts.filter((part, index) => (!track || track === index + 1) && (!channel || channel === part.channel));
  const pitched = chosen.filter((part) => part.channel !== DRUM_CHANNEL);
  if (chosen.length) return pitched.length ? pitched : chosen;
  if (channel) return new PlayerError('no-such-channel', `${name} has no notes on channel ${channel}${track ? ` of part ${track}` : ''}.`);
  return track ? new PlayerError('no-such-track', `${name} has no part ${track}; it has ${parts.length}.`) : new PlayerError('no-audio', `${name} holds no notes.`);
}

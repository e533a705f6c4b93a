import { absoluteUrl, requestDetails } from '../../core/loading/request-details.js';
import { Player } from '../../core/player.js';
import { fileNameOf } from '../../errors/file-name.js';
import { describeThrown, PlayerError } from '../../errors/player-error.js';
import { fetchPeaks } from '../../peaks/fetch-peaks.js';
import type { Waveform } from '../../peaks/waveform.js';

export interface OwnFiles {
  readonly peaks: string;
  readonly src: string;
  readonly track: number | undefined;
}

/** The waveform of a view that belongs to no player: from its peaks file, or failing that from its audio. */
export class OwnSource {
  readonly files: OwnFiles;
  /** Computes the waveform of the audio, and never plays. */
  player: Player | undefined;

  readonly #abort = new AbortController();
  #peaks: Waveform | undefined;
  #peaksError: PlayerError | undefined;

  constructor(files: OwnFiles, onChange: () => void) {
    this.files = files;
    if (files.peaks) void this.#loadPeaks().then(onChange);
    else this.#openAudio();
  }

  get waveform(): Waveform | undefined {
    return this.#peaks ?? this.player?.tracks[0].waveform ?? undefined;
  }

  get duration(): number {
    return (this.#peaks ?? this.player)?.duration ?? 0;
  }

  get error(): PlayerError | null {
    return this.#peaksError ?? this.player?.error ?? null;
  }

  close(): void {
    this.#abort.abort();
    this.player?.close();
  }

  async #loadPeaks(): Promise<void> {
    const { peaks, src } = this.files;
    const { signal } = this.#abort;
    try {
      const file = await fetchPeaks(fileNameOf(peaks), () => requestDetails(absoluteUrl(peaks), { crossOrigin: null, resolveRequest: null }), signal);
      // A bare list of numbers states no length. With no audio to line up with, any length gives the same picture.
      this.#peaks = file.waveformFor(file.duration || 1);
    } catch (thrown) {
      if (signal.aborted) return;
      if (src) {
        console.warn(`<waveform-view> draws from its src. ${describeThrown(thrown)}`);
        this.#openAudio();
      } else {
        this.#peaksError = thrown instanceof PlayerError ? thrown : new PlayerError('bad-peaks', describeThrown(thrown));
      }
    }
  }

  #openAudio(): void {
    const { src, track } = this.files;
    this.player = new Player({ tracks: [{ src, track, muted: false }] });
  }
}

const SAMPLE_RATE = 8000;
/** Chromium takes anything of up to 5 s for a notification sound. */
const SECONDS = 10;
const HEADER_BYTES = 44;
/** Firefox passes over media that stays below -72 dB. A constant level of -66 dB is above that, and has no pitch to hear. */
const FIREFOX_LEVEL = 16;

function silentWav(): Blob {
  const samples = new Int16Array(SAMPLE_RATE * SECONDS).fill(navigator.userAgent.includes('Firefox') ? FIREFOX_LEVEL : 0);
  const size = (bytes: number): Uint32Array<ArrayBuffer> => Uint32Array.of(bytes);
  const [pcmMono, rates, frameSize] = [Uint16Array.of(1, 1), Uint32Array.of(SAMPLE_RATE, 2 * SAMPLE_RATE), Uint16Array.of(2, 16)];
  const parts = ['RIFF', size(HEADER_BYTES - 8 + samples.byteLength), 'WAVEfmt ', size(16), pcmMono, rates, frameSize, 'data', size(samples.byteLength), samples];
  return new Blob(parts, { type: 'audio/wav' });
}

/** A silent `<audio>`. Chromium and Firefox give media keys only to a page that plays a media element, and not one of a `MediaStream`. */
export class Carrier {
  readonly #audio: HTMLAudioElement = new Audio(URL.createObjectURL(silentWav()));
  #playing: boolean = false;

  /** `interrupted` is called when the system pauses it, as for a call or for headphones that are pulled out. */
  constructor(interrupted: () => void) {
    const audio = this.#audio;
    audio.loop = true;
    audio.onpause = () => this.#playing && audio.paused && !audio.error && interrupted();
  }

  setPlaying(playing: boolean): void {
    if (playing === this.#playing) return;
    this.#playing = playing;
    // If it is refused, only the media keys are lost.
    if (playing) this.#audio.play().catch(() => undefined);
    else this.#audio.pause();
  }

  close(): void {
    const audio = this.#audio;
    const { src } = audio;
    this.#playing = false;
    audio.removeAttribute('src');
    audio.load();
    URL.revokeObjectURL(src);
  }
}

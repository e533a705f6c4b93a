import type { Player } from '../core/player.js';

const MIN_PLAYER_SPEED = 0.25;
const MAX_PLAYER_SPEED = 4;
/** Browsers round the times that they are given. */
export const SAME_TIME_SECONDS = 0.002;
/** Less than a frame, and more than a seek misses its target by. */
const JUMP_SECONDS = 0.01;

type OwnState = Pick<HTMLVideoElement, 'muted' | 'volume' | 'loop' | 'autoplay' | 'playbackRate' | 'preservesPitch'>;

/** A browser may pause a silent video that nobody sees. */
export function isUnseen(video: HTMLVideoElement): boolean {
  const root = video.getRootNode() as Partial<DocumentOrShadowRoot>;
  return video.ownerDocument.hidden && root.pictureInPictureElement !== video;
}

/**
 * A page's video while a player commands it. It remembers each command, so that any other change is known to come from
 * the video's controls or from the page. Events alone cannot tell that: they come late, and for our own commands too.
 */
export class BorrowedVideo {
  readonly #video: HTMLVideoElement;
  readonly #ownState: OwnState;
  #paused: boolean;
  #rate: number;
  #volume: number;
  /** The target of the seek under way, once it is known to the player. */
  #seekSeconds: number | undefined;
  /** Where the video last was, or was sent. */
  #seen: { seconds: number; atMs: number } = { seconds: NaN, atMs: 0 };

  constructor(video: HTMLVideoElement) {
    const { muted, volume, loop, autoplay, playbackRate, preservesPitch } = video;
    this.#video = video;
    this.#ownState = { muted, volume, loop, autoplay, playbackRate, preservesPitch };
    [this.#paused, this.#rate, this.#volume] = [video.paused, playbackRate, volume];
    if (video.seeking) this.#seekSeconds = video.currentTime;
    // Its silent sound is still its clock, which follows small changes of rate more evenly without time stretching.
    Object.assign(video, { muted: true, preservesPitch: false });
  }

  /** Does to `player` what others have done to the video since the last call. */
  passRequestsTo(player: Player, event?: Event): void {
    const video = this.#video;
    // A new source resets the rate and pauses.
    const isLoaded = video.readyState > video.HAVE_NOTHING && !video.error;
    if (this.#wasSentElsewhere(event)) player.currentTime = video.currentTime;
    this.#notePosition();

    const rate = video.playbackRate;
    if (rate !== this.#rate && rate && isLoaded) player.playbackRate = Math.sign(rate) * Math.min(MAX_PLAYER_SPEED, Math.max(MIN_PLAYER_SPEED, Math.abs(rate)));
    this.#rate = rate;

    // The player shows its own refusals and errors.
    if (this.#paused && !video.paused) player.play().catch(() => undefined);
    if (!this.#paused && video.paused && isLoaded && !video.ended && video.isConnected && !isUnseen(video)) player.pause();
    this.#paused = video.paused;

    // The video stays muted, so its mute button can only ever ask for sound. Each press counts as a switch.
    if (!video.muted) player.muted = video.controls && video.volume === this.#volume && !player.muted;
    if (video.volume !== this.#volume) player.volume = video.volume;
    if (!video.muted) video.muted = true;
    if (video.volume !== player.volume) video.volume = player.volume;
    this.#volume = video.volume;
    video.loop &&= false;
    video.autoplay &&= false;
  }

  setPlaying(playing: boolean): void {
    const video = this.#video;
    if (!playing && !video.paused) video.pause();
    // Playing a video that has ended would rewind it. One that may not play stays paused, and is then moved by seeks.
    if (playing && video.paused && !video.ended) video.play().catch(() => undefined);
    this.#paused = video.paused;
  }

  setRate(rate: number): void {
    if (rate !== this.#rate) this.#video.playbackRate = rate;
    this.#rate = this.#video.playbackRate;
  }

  seek(seconds: number): void {
    this.#video.currentTime = seconds;
    this.#notePosition();
  }

  /** It is left paused, because its own sound comes back. */
  giveBack(): void {
    this.setPlaying(false);
    Object.assign(this.#video, this.#ownState);
  }

  #wasSentElsewhere(event: Event | undefined): boolean {
    const { seeking, currentTime } = this.#video;
    if (seeking) return !(Math.abs(currentTime - (this.#seekSeconds ?? NaN)) < SAME_TIME_SECONDS);
    // In Firefox a quick seek is over before its event comes. Then it shows as a move that playing does not explain.
    const movedSeconds = currentTime - this.#seen.seconds;
    const playedSeconds = this.#paused ? 0 : (this.#rate * (performance.now() - this.#seen.atMs)) / 1000;
    return event?.type === 'seeking' && (movedSeconds < -JUMP_SECONDS || movedSeconds > playedSeconds + JUMP_SECONDS);
  }

  #notePosition(): void {
    const { seeking, currentTime } = this.#video;
    this.#seekSeconds = seeking ? currentTime : undefined;
    this.#seen = { seconds: currentTime, atMs: performance.now() };
  }
}

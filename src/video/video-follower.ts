import type { PlayerModel } from '../core/player-model.js';
import { BorrowedVideo, isUnseen, SAME_TIME_SECONDS } from './borrowed-video.js';
import { SoundHold } from './sound-hold.js';
import { needsSeek, steeredRate } from './steering.js';

const VIDEO_EVENTS = [
  'play', 'pause', 'seeking', 'seeked', 'ratechange', 'volumechange', 'waiting', 'canplay', 'loadstart', 'loadedmetadata', 'emptied', 'error',
  'enterpictureinpicture', 'leavepictureinpicture',
];
const CHECK_MS = 40;
/** The sound goes on for this long while the picture seeks after it, so that a loop has no gap. */
const CHASE_GRACE_MS = 500;
const MAX_SEEK_DELAY_SECONDS = 3;
/** The shortest step backwards that is worth a seek. */
const STEP_SECONDS = 1 / 60;
const IN_STEP_SECONDS = 0.1;

function covers(ranges: TimeRanges, seconds: number): boolean {
  return Array.from({ length: ranges.length }).some((_, index) => seconds >= ranges.start(index) && seconds <= ranges.end(index));
}

/**
 * Keeps one video at the player's position. A video that has to wait gets the rate 0 and is not paused, so its controls
 * always show whether the player plays.
 */
export class VideoFollower {
  readonly video: HTMLVideoElement;
  readonly #model: PlayerModel;
  readonly #borrowed: BorrowedVideo;
  readonly #hold: SoundHold;
  readonly #listening: AbortController = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;
  #laps: number = 0;
  /** Where the video was last sent to stand. It may have landed beside that, and must not be sent again and again. */
  #standSeconds: number | undefined;
  /** When the last seek after the running sound began, and whether its time is still being taken. */
  #chaseStartMs: number = -Infinity;
  #isChasing: boolean = false;
  #seekDelaySeconds: number = 0.03;

  constructor(video: HTMLVideoElement, model: PlayerModel) {
    this.video = video;
    this.#model = model;
    this.#borrowed = new BorrowedVideo(video);
    this.#hold = new SoundHold(model);
    this.#hold.isWaived = model.transport.sounding;
    const options = { signal: this.#listening.signal };
    for (const type of VIDEO_EVENTS) video.addEventListener(type, (event) => this.follow(event), options);
    video.ownerDocument.addEventListener('visibilitychange', () => this.follow(), options);
  }

  follow(event?: Event): void {
    const { video } = this;
    const { player, transport, settings } = this.#model;
    clearTimeout(this.#timer);
    this.#borrowed.passRequestsTo(player, event);
    if (video.error || isUnseen(video)) return this.#standAside();

    const seconds = transport.currentTime;
    const isOver = seconds >= video.duration || (video.ended && settings.playbackRate > 0 && video.duration - seconds < IN_STEP_SECONDS);
    const isLoaded = video.readyState > video.HAVE_NOTHING;
    if (!isLoaded) this.#standSeconds = undefined;
    if (isLoaded && transport.sounding && !isOver) this.#runWith(seconds);
    else this.#standAt(Math.min(seconds, video.duration));
    this.#borrowed.setPlaying(!transport.paused && !isOver);

    const isReady = !video.seeking && video.readyState >= video.HAVE_FUTURE_DATA;
    if (isReady && Math.abs(seconds - video.currentTime) < IN_STEP_SECONDS * Math.abs(settings.playbackRate)) this.#hold.isWaived = false;
    if (!isLoaded && transport.sounding) this.#hold.isWaived = true;
    const isComing = !video.paused && (isLoaded || video.networkState === video.NETWORK_LOADING);
    const hasGrace = transport.sounding && performance.now() - this.#chaseStartMs < CHASE_GRACE_MS;
    this.#hold.set(isComing && !isReady && !hasGrace);
    if (!transport.paused) this.#timer = setTimeout(() => this.follow(), this.#msToNextCheck(seconds));
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#listening.abort();
    this.#hold.set(false);
    this.#borrowed.giveBack();
  }

  #standAside(): void {
    this.#borrowed.setPlaying(false);
    this.#isChasing = false;
    this.#standSeconds = undefined;
    this.#hold.isWaived = !this.#model.transport.paused;
    this.#hold.set(false);
  }

  #standAt(seconds: number): void {
    const { video } = this;
    const { transport, settings } = this.#model;
    this.#borrowed.setRate(transport.paused ? Math.abs(settings.playbackRate) : 0);
    this.#isChasing = false;
    this.#laps = transport.playhead.heard.laps;
    const isThere = Math.abs(seconds - video.currentTime) < SAME_TIME_SECONDS || (seconds === this.#standSeconds && Math.abs(seconds - video.currentTime) < IN_STEP_SECONDS);
    if (isThere || !covers(video.seekable, seconds)) return;
    this.#standSeconds = seconds;
    this.#borrowed.seek(seconds);
  }

  #runWith(seconds: number): void {
    const { video } = this;
    const { settings: { playbackRate }, transport } = this.#model;
    this.#standSeconds = undefined;
    if (video.seeking) return;
    if (this.#isChasing) {
      const tookSeconds = Math.min(MAX_SEEK_DELAY_SECONDS, (performance.now() - this.#chaseStartMs) / 1000);
      this.#seekDelaySeconds = (this.#seekDelaySeconds + tookSeconds) / 2;
      this.#isChasing = false;
    }
    const { laps } = transport.playhead.heard;
    const behindSeconds = seconds - video.currentTime;
    const aimSeconds = Math.max(0, Math.min(video.duration, seconds + playbackRate * this.#seekDelaySeconds));
    // Browsers play no video backwards, and some none at all to save power.
    const isStepping = playbackRate < 0 || video.paused;
    const isOff = isStepping ? Math.abs(aimSeconds - video.currentTime) > STEP_SECONDS : needsSeek(playbackRate, behindSeconds, this.#seekDelaySeconds);
    const seeks = (isOff || laps !== this.#laps) && covers(video.seekable, aimSeconds);
    this.#laps = laps;
    this.#borrowed.setRate(playbackRate < 0 ? 0 : steeredRate(playbackRate, seeks ? 0 : behindSeconds, video.playbackRate));
    if (!seeks) return;
    this.#borrowed.seek(aimSeconds);
    this.#chaseStartMs = performance.now();
    this.#isChasing = true;
  }

  /** One check falls right on a loop's wrap. */
  #msToNextCheck(seconds: number): number {
    const { transport, settings: { playbackRate } } = this.#model;
    const wrapMs = ((transport.loopRange.to - seconds) / playbackRate) * 1000;
    return transport.sounding && transport.isLoopOn && wrapMs > 0 ? Math.min(CHECK_MS, wrapMs + 1) : CHECK_MS;
  }
}

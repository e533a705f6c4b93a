import type { PlayerModel } from '../core/player-model.js';
import { markerActions, setActions, transportActions, type Actions } from './actions.js';
import { Carrier } from './carrier.js';
import { MetadataDisplay } from './metadata.js';

/** The system moves the position on by itself, and is told anew when it is this far out. */
const MAX_POSITION_ERROR_SECONDS = 0.25;

/** One player's time in charge of the page's media session. */
export class SessionTenure {
  readonly model: PlayerModel;
  readonly #metadata: MetadataDisplay = new MetadataDisplay();
  readonly #transportActions: Actions;
  readonly #markerActions: Actions;
  #offersMarkers: boolean = false;
  #carrier: Carrier | undefined;
  #told: { duration: number; seconds: number; speed: number; atMs: number } | undefined;

  constructor(model: PlayerModel) {
    this.model = model;
    this.#transportActions = transportActions(model.player);
    this.#markerActions = markerActions(model.player);
    setActions(this.#transportActions, true);
    model.player.addEventListener('timeupdate', this.#tellPosition);
  }

  update(): void {
    const { settings, transport, markers, player } = this.model;
    this.#metadata.show(settings);
    const hasMarkers = markers.all.length > 0;
    if (hasMarkers !== this.#offersMarkers) setActions(this.#markerActions, hasMarkers);
    this.#offersMarkers = hasMarkers;
    navigator.mediaSession.playbackState = transport.paused ? 'paused' : 'playing';
    this.#tellPosition();
    // A carrier needs `media-src blob:` and a little CPU, so the page must ask for it. Safari needs none.
    if (settings.mediaTitle && !navigator.vendor.startsWith('Apple')) this.#carrier ??= new Carrier(() => player.pause());
    else this.#dropCarrier();
    this.#carrier?.setPlaying(!transport.paused);
  }

  close(): void {
    this.model.player.removeEventListener('timeupdate', this.#tellPosition);
    this.#dropCarrier();
    this.#metadata.clear();
    setActions(this.#transportActions, false);
    if (this.#offersMarkers) setActions(this.#markerActions, false);
    navigator.mediaSession.playbackState = 'none';
    navigator.mediaSession.setPositionState?.();
  }

  #dropCarrier(): void {
    this.#carrier?.close();
    this.#carrier = undefined;
  }

  readonly #tellPosition = (): void => {
    const { transport: { duration, currentTime, sounding }, settings: { playbackRate } } = this.model;
    const [told, atMs, speed] = [this.#told, performance.now(), sounding ? playbackRate : 0];
    const errorSeconds = told ? Math.abs(told.seconds + (told.speed * (atMs - told.atMs)) / 1000 - currentTime) : Infinity;
    if (told?.speed === speed && Object.is(told.duration, duration) && errorSeconds <= (speed ? MAX_POSITION_ERROR_SECONDS : 0)) return;
    this.#told = { duration, seconds: currentTime, speed, atMs };
    // Not every browser takes an endless duration. The rate may be negative, but never 0.
    navigator.mediaSession.setPositionState?.(Number.isFinite(duration) ? { duration, playbackRate, position: Math.max(0, Math.min(currentTime, duration)) } : undefined);
  };
}

import { modelOf, type AnyPlayer } from '../core/model-of.js';
import type { PlayerModel } from '../core/player-model.js';
import type { Track } from '../core/track.js';
import { Editor } from '../edit/editor.js';
import type { Quantum } from './capture-protocol.js';
import { PassFollower } from './follow-passes.js';
import type { Take } from './land-take.js';
import { LiveInput } from './live-input.js';
import { listDevices, type InputDevice } from './microphone.js';
import { rangeOfPunch, RecorderSettings } from './recorder-settings.js';
import { RecordingError } from './recording-error.js';
import { RunningTake } from './running-take.js';
import { STRINGS } from './strings.js';

/** `opening` waits for the input, or for leave to use it; `stopping` for the last of a take. */
export type RecorderState = 'idle' | 'opening' | 'armed' | 'recording' | 'stopping';

/** A take that would start past its punch range starts this long before it. */
const PRE_ROLL_SECONDS = 2;
/** Longer than any latency: a take that starts in mid-play needs to know what was being heard. */
const REMEMBERED_SECONDS = 4;

const recorders = new WeakMap<PlayerModel, Recorder>();

/** Records onto one track of a player while the others play, and fires `change`, `progress`, `take` and `error`. */
export class Recorder extends RecorderSettings {
  /** @internal The controls put it in the page's language. */
  labelOf: (number: number) => string = (number) => STRINGS.recordTrack.replace('{0}', String(number));
  readonly #model: PlayerModel;
  #editor: Editor | undefined;
  #armed: Track | null = null;
  #live: { readonly input: LiveInput; readonly follower: PassFollower } | undefined;
  #take: RunningTake | undefined;
  #lastTake: Take | null = null;
  #error: RecordingError | null = null;
  /** From `record()` until the player has been told to play. */
  #starting: Promise<void> | undefined;
  #stopping: Promise<Take | null> | undefined;
  /** What the take has done by itself, and undoes at its end. */
  #did: { play: boolean; arm: boolean } = { play: false, arm: false };

  /** A player has one recorder, which its controls share. */
  constructor(player: AnyPlayer) {
    super();
    const model = (this.#model = modelOf(player, 'Recorder'));
    const existing = recorders.get(model);
    if (existing) return existing;
    recorders.set(model, this);
    model.observers.add(() => this.#followPlayer());
    model.player.addEventListener('emptied', () => void this.disarm());
  }

  /** What it is doing. */
  get state(): RecorderState {
    if (this.#take) return this.#stopping ? 'stopping' : 'recording';
    return this.#live ? (this.#live.input.isOpen && !this.#starting ? 'armed' : 'opening') : 'idle';
  }

  /** The track that the next take goes onto, or `null`. */
  get armed(): Track | null { return this.#armed; }
  /** The input's highest sample of the last moment, where 1 is full scale; 0 while nothing is armed. */
  get level(): number { return this.#live?.input.level ?? 0; }
  /** The seconds of output and input latency that the browser reports, without `correction`; 0 while nothing is armed. */
  get latency(): number { return this.#live?.input.latency ?? 0; }
  /** The take that was finished last, or `null`. */
  get lastTake(): Take | null { return this.#lastTake; }
  /** Why the last attempt failed or the last take was cut short, or `null`. */
  get error(): RecordingError | null { return this.#error; }
  /** @internal */
  get running(): RunningTake | undefined { return this.#take; }
  /** @internal Whether a take runs, or has been asked for. */
  get isRolling(): boolean { return Boolean(this.#starting ?? this.#take) && !this.#stopping; }

  /** The machine's inputs, which browsers name only once the microphone has been allowed. */
  devices(): Promise<InputDevice[]> {
    return listDevices();
  }

  /** Opens the input for a track, in place of any that was armed, whose take is ended first. */
  async arm(track: Track): Promise<void> {
    if (!this.#model.tracks.all.includes(track)) throw new TypeError('arm takes one of player.tracks.');
    if (track.notes) throw new TypeError(`${track.label} plays notes, so no audio can be recorded onto it.`);
    if (this.#take && track !== this.#armed) await this.stop();
    [this.#armed, this.#error, this.#did.arm] = [track, null, false];
    this.changed();
    await this.#live?.input.opened;
  }

  /** Ends any take, and releases the microphone. */
  async disarm(): Promise<void> {
    if (!this.#armed && !this.#live) return;
    this.#armed = null;
    await this.stop();
  }

  /** Starts a take at the playhead, and the player with it; with nothing armed, on a new track. */
  record(): Promise<void> {
    if (this.#stopping) return this.#stopping.then(() => this.record());
    if (this.#take || this.#starting) return this.#starting ?? Promise.resolve();
    if (this.#model.settings.playbackRate !== 1) return Promise.reject(this.#report(new RecordingError('playback-rate')));
    this.#error = null;
    const starting: Promise<void> = (this.#starting = Promise.resolve().then(() => this.#live?.input.opened).then(async () => {
      // Another input may have been chosen meanwhile.
      while (this.#live && !this.#live.input.isOpen) await this.#live.input.opened;
      if (this.#starting === starting) await this.#startTake();
    }));
    this.changed();
    return starting;
  }

  /** Ends the take and gives it, or `null` if nothing was recorded; the player pauses if `record()` started it. */
  stop(): Promise<Take | null> {
    if (this.#take && this.#did.play && !this.#stopping) this.#model.transport.pause();
    return this.#endTake();
  }

  /** @internal */
  protected override changed(): void {
    if (!this.#take) this.#syncInput();
    this.#live?.input.monitorOn(this.monitor ? this.#armed : null);
    super.changed();
  }

  /** The input is open for as long as it is needed, and is the one that is chosen. */
  #syncInput(): void {
    const [model, open] = [this.#model, this.#live?.input];
    const isNeeded = Boolean(this.#armed ?? this.#starting);
    if (open && isNeeded && open.choice === this.input && open.channels === this.channels && open.graph === model.graph) return;
    open?.close();
    this.#live?.follower.close();
    this.#live = undefined;
    if (!isNeeded) return;
    const graph = model.exposeGraph();
    const input = new LiveInput(graph, this.input, this.channels, { hear: (quantum) => this.#hear(quantum), ended: () => this.#fail(new RecordingError('input-ended')) });
    this.#live = { input, follower: new PassFollower(model, graph) };
    input.opened.then(() => this.#live?.input === input && this.changed(), (error: RecordingError) => this.#live?.input === input && this.#fail(error));
  }

  async #startTake(): Promise<void> {
    const [model, live] = [this.#model, this.#live];
    if (!live) return;
    const { transport, settings } = model;
    const punch = rangeOfPunch(this.punch, transport, settings.loopEnd);
    this.#did = { play: transport.paused, arm: !this.#armed };
    const editor = (this.#editor ??= new Editor(model.player));
    const track = (this.#armed ??= editor.addTrack({ label: this.#freeLabel(), clips: [] }));
    if (transport.currentTime >= punch.to) model.seek(Math.max(0, punch.from - PRE_ROLL_SECONDS));
    const take: RunningTake = (this.#take = new RunningTake(model, { ...live, track, editor, punch, correction: this.correction, progressed: () => this.#progressed(take) }));
    // The timeline must have grown first, or a start at its end would go back to its beginning.
    model.changed();
    await Promise.resolve();
    if (this.#stopping) return;
    const started = model.play();
    this.#starting = undefined;
    this.changed();
    await started.catch((thrown: Error) => {
      if (thrown.name !== 'AbortError') throw this.#fail(new RecordingError('cannot-play', thrown));
    });
  }

  #freeLabel(): string {
    const { all } = this.#model.tracks;
    let number = 1;
    while (number <= all.length && all.some(({ label }) => label === this.labelOf(number))) number++;
    return this.labelOf(number);
  }

  #hear(quantum: Quantum): void {
    if (this.#take) return this.#take.hear(quantum);
    this.#live?.follower.log.forgetBefore(quantum[0] - REMEMBERED_SECONDS * this.#live.input.graph.context.sampleRate);
  }

  #progressed(take: RunningTake): void {
    this.dispatchEvent(new Event('progress'));
    if (this.#stopping) return;
    if (take.file.isFull) this.#report(new RecordingError('too-long'));
    if (take.file.isFull || take.isPunchedOut) void this.#endTake();
  }

  #followPlayer(): void {
    const { tracks, transport, settings, graph } = this.#model;
    const [armed, live] = [this.#armed, this.#live];
    if (!live) return;
    if (settings.detached || (armed && (armed.notes || !tracks.all.includes(armed)))) return void this.disarm();
    if (this.#stopping || this.#starting) return;
    if (this.#take && settings.playbackRate !== 1) this.#report(new RecordingError('playback-rate'));
    if (this.#take && (transport.paused || settings.playbackRate !== 1 || live.input.graph !== graph)) void this.#endTake();
    else if (live.input.graph !== graph) this.changed();
  }

  #endTake(): Promise<Take | null> {
    const take = this.#take;
    this.#starting = undefined;
    this.#stopping ??= take?.finish().finally(() => {
      this.#take = this.#stopping = undefined;
      if (this.#did.arm) this.#armed = null;
    }).then((landed) => {
      this.#lastTake = landed ?? this.#lastTake;
      if (landed) this.dispatchEvent(new Event('take'));
      return landed;
    }).finally(() => this.changed());
    const stopping = this.#stopping ?? Promise.resolve(null);
    this.changed();
    return stopping;
  }

  /** Nothing more can be recorded. What has been is kept. */
  #fail(error: RecordingError): RecordingError {
    this.#error = error;
    void this.disarm();
    return this.#report(error);
  }

  #report(error: RecordingError): RecordingError {
    this.#error = error;
    this.dispatchEvent(new Event('error'));
    this.changed();
    return error;
  }
}

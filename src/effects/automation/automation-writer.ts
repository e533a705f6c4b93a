import { modelOf, type AnyPlayer } from '../../core/model-of.js';
import type { PlayerModel } from '../../core/player-model.js';
import type { Track } from '../../core/track.js';
import { keyOfGroup, OUTPUT_KEY } from '../mix-plan.js';
import type { AutomationPoint } from '../mix-settings.js';
import { mixingOf } from '../mixing.js';
import { clampTo, refuse, shown } from '../read/quantities.js';
import type { AutomationTarget } from '../read/read-automation.js';
import { automationOf, type AutomationCurves } from './automation-curves.js';
import { heldValuesOf } from './held-values.js';
import { overwritten, thinned } from './points.js';

const TICK_MS = 25;
/** What was written meets the curve around it over this long. */
const JOIN_SECONDS = 0.05;
/** Points are left out where that changes the curve by less than this share of the range, or of the value on a log scale. */
const TOLERANCE = 0.005;

/** What an `AutomationWriter` writes. Without a track or a group, it is the output's curve. */
export interface AutomationWriterOptions {
  readonly track?: Track;
  readonly group?: string;
  /** `gain`, `pan`, or an effect's name and parameter. */
  readonly target: string;
  /** `touch`, the default, writes until `end`; `latch` then holds the last value until playback stops. */
  readonly mode?: 'touch' | 'latch';
}

/** Writes a curve from a control while the player plays. The control is heard meanwhile, and `automation` changes once for each pass. */
export class AutomationWriter {
  readonly #model: PlayerModel;
  readonly #curves: AutomationCurves;
  readonly #target: AutomationTarget;
  readonly #key: string;
  readonly #latches: boolean;
  /** Each is a stretch that was played without a jump. */
  #runs: AutomationPoint[][] = [];
  #place: { epoch: number; laps: number; direction: number } | undefined;
  #value: number = 0;
  #isTouched: boolean = false;
  #stop: (() => void) | undefined;

  constructor(player: AnyPlayer, { track, group, target, mode = 'touch' }: AutomationWriterOptions) {
    this.#model = modelOf(player, 'AutomationWriter');
    if (mode !== 'touch' && mode !== 'latch') refuse(`mode must be touch or latch, not ${shown(mode)}`);
    if (track && !this.#model.tracks.all.includes(track)) refuse('track must be one of player.tracks');
    this.#curves = track ? automationOf(track) : automationOf(player, group);
    this.#target = this.#curves.targetNamed(target);
    this.#key = track?.id ?? (group === undefined ? OUTPUT_KEY : keyOfGroup(group));
    this.#latches = mode === 'latch';
  }

  /** Whether a pass is open. */
  get writing(): boolean {
    return Boolean(this.#stop);
  }

  /** The control is taken hold of, by default at the value that the curve has now. */
  begin(value?: number): void {
    this.write(value ?? (this.writing ? this.#value : this.#curves.valueAt(this.#target.target, this.#model.transport.currentTime)));
  }

  /** The control has a new value. It begins a pass if none is open. */
  write(value: number): void {
    if (!Number.isFinite(value)) refuse(`write takes a number, not ${shown(value)}`);
    if (this.#stop) this.#note();
    else this.#open();
    this.#isTouched = true;
    this.#value = clampTo(this.#target.param, value);
    heldValuesOf(this.#model).set(this, { key: this.#key, target: this.#target.target, points: [{ time: 0, value: this.#value }] });
    this.#model.changed();
    this.#note(true);
  }

  /** The control is let go. */
  end(): void {
    this.#isTouched = false;
    if (!this.#latches || this.#model.transport.paused) this.finish();
  }

  /** Ends the pass now, also a latched one, and keeps what was written. */
  finish(): void {
    if (!this.#stop) return;
    this.#note();
    try {
      this.#commit();
    } finally {
      this.cancel();
    }
  }

  /** Ends the pass and throws it away. */
  cancel(): void {
    this.#stop?.();
    [this.#stop, this.#place, this.#runs] = [undefined, undefined, []];
    heldValuesOf(this.#model).delete(this);
    this.#model.changed();
  }

  #open(): void {
    mixingOf(this.#model).keepRunning();
    const tick = (): void => {
      if (!this.#model.transport.paused) this.#note();
      else if (this.#isTouched) this.#commit();
      else this.finish();
    };
    const [timer, unobserve] = [setInterval(tick, TICK_MS), this.#model.observers.add(tick)];
    this.#stop = () => {
      clearInterval(timer);
      unobserve();
    };
  }

  /** Adds the value at the playhead. `isNew` puts it in place of the one that was noted a moment ago. */
  #note(isNew: boolean = false): void {
    const { transport, settings } = this.#model;
    if (!transport.sounding) return;
    const [{ epoch, heard: { laps, seconds: time } }, value, before] = [transport.playhead, this.#value, this.#place];
    const direction = Math.sign(settings.playbackRate);
    const goesOn = before?.epoch === epoch && before.direction === direction;
    this.#place = { epoch, laps, direction };
    if (goesOn && before.laps !== laps && transport.isLoopOn) {
      const { from, to } = transport.loopRange;
      const [first, last] = direction > 0 ? [from, to] : [to, from];
      this.#runs.at(-1)?.push({ time: last, value });
      if (laps - before.laps > 1) this.#runs.push([{ time: first, value }, { time: last, value }]);
      this.#runs.push([{ time: first, value }]);
    } else if (!goesOn || before.laps !== laps) this.#runs.push([]);
    const run = this.#runs[this.#runs.length - 1];
    if (run.length > 1 && (isNew || (run[run.length - 1].value === value && run[run.length - 2].value === value))) run.pop();
    run.push({ time, value });
  }

  #commit(): void {
    const runs = this.#runs.splice(0).filter((run) => run.length > 1);
    this.#place = undefined;
    const { target, param, resting } = this.#target;
    // The effect may have been removed in mid-pass.
    if (!runs.length || !this.#curves.targets.some((other) => other.target === target)) return;
    const isRelative = param.scale === 'log' || param.unit === 'gain';
    const tolerance = (value: number): number => TOLERANCE * (isRelative ? 2 * Math.max(Math.abs(value), param.min, param.unit === 'gain' ? 0.05 : 0) : param.max - param.min);
    const inOrder = (run: AutomationPoint[]): AutomationPoint[] => (run[0].time > run[run.length - 1].time ? run.toReversed() : run);
    this.#curves.setPoints(target, runs.reduce((points, run) => overwritten(points, thinned(inOrder(run), tolerance), resting, JOIN_SECONDS), [...this.#curves.pointsOf(target)]));
  }
}

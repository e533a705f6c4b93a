import type { PlayerModel } from '../core/player-model.js';
import { LoadWatch } from './load-watch.js';
import { compareSnapshots, goBetween, takeSnapshot, type Snapshot } from './snapshot.js';

/** @internal Older steps are forgotten. */
export const MAX_STEPS = 500;
/** Changes to one number that follow each other more closely are one move of a fader. */
const FADER_PAUSE_MS = 750;

/** Changes that become one step, such as those of a drag. Once it has ended, its methods do nothing. */
export interface EditGesture {
  /** Ends it and keeps the changes. */
  commit(): void;
  /** Ends it and takes the changes back. */
  cancel(): void;
  /** Takes the changes back and goes on. */
  rewind(): void;
}

interface Step {
  readonly before: Snapshot;
  readonly after: Snapshot;
}

const histories = new WeakMap<PlayerModel, History>();

/** @internal Watches a player, and makes a step of every change. */
export class History {
  /** Until an editor asks for more, only gestures are steps, so that a page with editable markers has an undo for those alone. */
  watchesAll: boolean = false;
  /** Grows with every change of the state or of the steps. */
  revision: number = 0;
  readonly #model: PlayerModel;
  readonly #loading: LoadWatch;
  readonly #gestures: Set<{ start: Snapshot }> = new Set();
  #done: Step[] = [];
  #undone: Step[] = [];
  /** Where the next step starts. */
  #settled: Snapshot;
  #seen: Snapshot;
  #fader: { readonly name: string; readonly movedAtMs: number } | undefined;

  constructor(model: PlayerModel) {
    this.#model = model;
    this.#loading = new LoadWatch(model);
    this.#settled = this.#seen = takeSnapshot(model);
    model.observers.add(() => {
      this.settle();
      this.#loading.committed();
    });
  }

  get canUndo(): boolean {
    this.settle();
    return !this.#gestures.size && this.#done.length > 0;
  }

  get canRedo(): boolean {
    this.settle();
    return !this.#gestures.size && this.#undone.length > 0;
  }

  undo(): void {
    const step = this.canUndo && this.#done.pop();
    if (!step) return;
    this.#undone.push(step);
    this.#travel(step.after, step.before);
  }

  redo(): void {
    const step = this.canRedo && this.#undone.pop();
    if (!step) return;
    this.#done.push(step);
    this.#travel(step.before, step.after);
  }

  /** With `joinsLast`, its changes are added to the last step. */
  begin(joinsLast: boolean = false): EditGesture {
    this.settle();
    const gesture = { start: this.#seen };
    const rewind = (): void => {
      if (!this.#gestures.has(gesture)) return;
      const now = this.#look();
      goBetween(this.#model, now, gesture.start);
    };
    const commit = (): void => {
      if (!this.#gestures.has(gesture)) return;
      const now = this.#look();
      this.#gestures.delete(gesture);
      if (this.#gestures.size) return;
      if (compareSnapshots(this.#settled, now)) this.#addStep(now, joinsLast);
      this.#settled = now;
      this.#touch();
    };
    const cancel = (): void => {
      rewind();
      commit();
    };
    this.#gestures.add(gesture);
    this.#touch();
    return { commit, cancel, rewind };
  }

  /** Makes one step of what `change` does, or nothing if it throws. A promise is waited for. */
  transaction<Result>(change: () => Result): Result {
    const { commit, cancel } = this.begin();
    const fail = (thrown: unknown): never => {
      cancel();
      throw thrown;
    };
    const keep = <Value>(value: Value): Value => {
      commit();
      return value;
    };
    try {
      const result = change();
      return result instanceof Promise ? (result.then(keep, fail) as Result) : keep(result);
    } catch (thrown) {
      return fail(thrown);
    }
  }

  forget(): void {
    this.#done = [];
    this.#undone = [];
    this.#settled = this.#seen = takeSnapshot(this.#model);
    this.#touch();
  }

  /** Makes a step of what has changed outside any gesture. */
  settle(): void {
    const [now, before] = [this.#look(), this.#settled];
    if (this.#gestures.size) return;
    const difference = compareSnapshots(before, now);
    const fillsEmptyPlayer = !before.tracks.size && now.tracks.size > 0 && !this.#done.length && !this.#undone.length;
    if (difference && (this.#loading.isRestoring || fillsEmptyPlayer || (!this.watchesAll && before.markers !== now.markers))) this.forget();
    else if (difference && this.watchesAll) {
      const movedAtMs = performance.now();
      this.#addStep(now, difference === this.#fader?.name && movedAtMs - this.#fader.movedAtMs < FADER_PAUSE_MS);
      this.#fader = difference !== true && this.#done.at(-1)?.after === now ? { name: difference, movedAtMs } : undefined;
    }
    this.#settled = now;
  }

  /** Takes a snapshot, and sees to it that what has loaded since the last one is not taken for a change. */
  #look(): Snapshot {
    const now = takeSnapshot(this.#model);
    if (this.#loading.takeNewSource()) {
      this.forget();
      for (const gesture of this.#gestures) gesture.start = now;
    }
    const addFound = this.#loading.takeFoundTracks(now);
    if (addFound) {
      this.#settled = addFound(this.#settled);
      for (const gesture of this.#gestures) gesture.start = addFound(gesture.start);
      [this.#done, this.#undone] = [this.#done, this.#undone].map((steps) => steps.map(({ before, after }) => ({ before: addFound(before), after: addFound(after) })));
    }
    if (compareSnapshots(this.#seen, now)) this.revision++;
    return (this.#seen = now);
  }

  #addStep(after: Snapshot, joinsLast: boolean): void {
    const before = (joinsLast && this.#done.pop()?.before) || this.#settled;
    if (compareSnapshots(before, after)) this.#done.push({ before, after });
    if (this.#done.length > MAX_STEPS) this.#done.shift();
    this.#undone = [];
    this.#fader = undefined;
  }

  #travel(from: Snapshot, to: Snapshot): void {
    goBetween(this.#model, from, to);
    this.#settled = this.#look();
    this.#touch();
  }

  #touch(): void {
    this.#fader = undefined;
    this.revision++;
    this.#model.changed();
  }
}

/** @internal The one history of a player. It starts when it is first asked for. */
export function historyOf(model: PlayerModel): History {
  const history = histories.get(model) ?? new History(model);
  histories.set(model, history);
  return history;
}

/** @internal Drops all steps, and takes the present state as the first. */
export function forgetHistory(model: PlayerModel): void {
  histories.get(model)?.forget();
}

/** @internal All changes until the function that it returns is called become one step. */
export function holdHistory(model: PlayerModel): () => void {
  const history = histories.get(model);
  return history?.watchesAll ? history.begin().commit : (): void => undefined;
}

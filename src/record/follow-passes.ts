import type { AudioGraph } from '../core/graph/audio-graph.js';
import { followPlayback } from '../core/link/follow-playback.js';
import type { MixerClock } from '../core/link/mixer-clock.js';
import { passagesOf } from '../core/link/passages.js';
import type { PlayerModel } from '../core/player-model.js';
import { PassLog } from './passes.js';

/** Logs what a player renders on one context. */
export class PassFollower {
  readonly log: PassLog = new PassLog();
  readonly close: () => void;
  readonly #sampleRate: number;
  /** Of the last passage, until that is revoked. */
  #clock: MixerClock | undefined;

  constructor(model: PlayerModel, graph: AudioGraph) {
    this.#sampleRate = graph.context.sampleRate;
    this.close = followPlayback(model, {
      passage: (passage) => {
        if (model.graph !== graph) return;
        this.#clock = model.transport.playhead.clock as MixerClock | undefined;
        this.log.add(passage);
      },
      revoke: (contextTime) => {
        const frame = Math.round((model.graph === graph ? contextTime : graph.context.currentTime) * this.#sampleRate);
        this.catchUp(frame);
        this.#clock = undefined;
        this.log.cutAt(frame);
      },
    });
  }

  /** A page that was busy or hidden has not yet been told of all that was played up to this frame. */
  catchUp(contextFrame: number): void {
    const [report, last] = [this.#clock?.lastReport, this.log.passes.at(-1)];
    if (report?.state !== 'playing' || !last || last.contextFrame + last.frameCount >= contextFrame) return;
    for (const passage of passagesOf(report, contextFrame, this.#sampleRate)) this.log.add(passage);
  }
}

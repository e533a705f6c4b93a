import type { Passage } from '../core/link/passages.js';
import type { Range } from '../timeline/ranges.js';

/** Timeline frames from `from` on, which the mixer renders in one piece from `contextFrame` on. */
export interface Pass {
  readonly contextFrame: number;
  readonly from: number;
  frameCount: number;
}

/** Timeline frames, and the frame of a take's file that is heard at the first. */
export interface Placement extends Range {
  readonly cueIn: number;
}

/** Which frames of the timeline were rendered when. A wait, a seek or a lap starts a new pass. */
export class PassLog {
  passes: Pass[] = [];

  add({ from, to, rate, contextTime, sampleRate }: Omit<Passage, 'isFresh'>): void {
    const contextFrame = Math.round(contextTime * sampleRate);
    this.cutAt(contextFrame);
    if (rate !== 1) return;
    const last = this.passes.at(-1);
    if (last && last.from + last.frameCount === from && last.contextFrame + last.frameCount === contextFrame) last.frameCount += to - from;
    else this.passes.push({ contextFrame, from, frameCount: to - from });
  }

  /** Nothing that was told of is rendered from this frame on. */
  cutAt(contextFrame: number): void {
    while (this.passes.length && this.passes[this.passes.length - 1].contextFrame >= contextFrame) this.passes.pop();
    const last = this.passes.at(-1);
    if (last) last.frameCount = Math.min(last.frameCount, contextFrame - last.contextFrame);
  }

  forgetBefore(contextFrame: number): void {
    this.passes = this.passes.filter((pass) => pass.contextFrame + pass.frameCount > contextFrame);
  }
}

/** Where the file lies in each pass, in the order of recording. `heard` is the context frames that the file was played along with. */
export function placementsOf(passes: readonly Pass[], heard: Range, punch: Range): Placement[] {
  return passes.flatMap(({ contextFrame, from: first, frameCount }) => {
    const origin = first + heard.from - contextFrame;
    const from = Math.max(first, origin, punch.from);
    const to = Math.min(first + frameCount, origin + heard.to - heard.from, punch.to);
    return to > from ? [{ from, to, cueIn: from - origin }] : [];
  });
}

/** What is left of placements where each covers those before it, in the order of the timeline. */
export function uppermostOf(placements: readonly Placement[]): Placement[] {
  let shown: Placement[] = [];
  for (const upper of placements) {
    shown = shown.flatMap(({ from, to, cueIn }) => [
      { from, to: Math.min(to, upper.from), cueIn },
      { from: Math.max(from, upper.to), to, cueIn: cueIn + Math.max(0, upper.to - from) },
    ]).filter(({ from, to }) => to > from).concat(upper);
  }
  return shown.sort((a, b) => a.from - b.from);
}

import type { ClickRun, ClickSound } from '../timeline/arrangement.js';
import { groupStartsOf, type Meter } from './bars.js';
import { lastAtMost } from './last-at-most.js';
import type { TempoMap } from './tempo-map.js';

/** In a ramp, each click is a run of its own, and the mixer looks at every run in every quantum. */
const MAX_RUNS = 20_000;
const ENDLESS_BEAT = 1e8;
const SLACK_BEATS = 1e-9;

const DOWNBEAT: ClickSound = { hertz: 1760, gain: 0.6 };
const BEAT: ClickSound = { hertz: 1320, gain: 0.42 };
const SUBDIVISION: ClickSound = { hertz: 990, gain: 0.22 };

/** The sound of each count of a bar. */
export function soundsOf(meter: Meter, gain: number): ClickSound[] {
  const starts = groupStartsOf(meter);
  return Array.from({ length: meter.count }, (_, count) => {
    const sound = count ? (starts.includes(count) ? BEAT : SUBDIVISION) : DOWNBEAT;
    return { hertz: sound.hertz, gain: sound.gain * gain };
  });
}

/** A metronome's clicks, from the start of the timeline on. */
export function clickRunsOf(map: TempoMap, sampleRate: number, gain: number): ClickRun[] {
  const firstBeat = map.beatAt(-0.5 / sampleRate);
  const changes = [...map.curve.runs, ...map.bars.runs].map(({ beat }) => beat).filter((beat) => beat > firstBeat);
  const edges = [...new Set([firstBeat, ...changes, ENDLESS_BEAT])].sort((a, b) => a - b);
  const runs: ClickRun[] = [];
  for (let edge = 1; edge < edges.length && runs.length < MAX_RUNS; edge++) {
    const [from, to] = [edges[edge - 1], edges[edge]];
    const [meter, tempo] = [map.bars.runAt(from), lastAtMost(map.curve.runs, 'beat', from)];
    const [countBeats, sounds] = [4 / meter.unit, soundsOf(meter, gain)];
    const [first, end] = [from, to].map((beat) => Math.ceil((beat - meter.beat) / countBeats - SLACK_BEATS));
    // At a steady tempo, the clicks of one bar stand for those of all.
    const period = tempo.acceleration ? end - first : meter.count;
    const step = (meter.beatsPerBar / tempo.beatsPerSecond) * sampleRate;
    for (let index = first; index < Math.min(end, first + period) && runs.length < MAX_RUNS; index++) {
      const start = map.secondsAt(meter.beat + index * countBeats) * sampleRate;
      runs.push({ ...sounds.at(index % meter.count) as ClickSound, start, step, count: Math.ceil((end - index) / period) });
    }
  }
  return runs;
}

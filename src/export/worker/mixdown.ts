// The worker's side of an export. A question is about one stream, so a job gathers its streams first.
import type { Need } from '../../bytes/byte-source.js';
import type { Answerer, Subject } from '../../engine/questions.js';
import type { Stream } from '../../engine/stream.js';
import type { Clip } from '../../timeline/arrangement.js';
import type { Range } from '../../timeline/ranges.js';
import { LaneReader, type Stereo } from './lane-reader.js';

const END_STEP_FRAMES = 65_536;

/** What left and right each take of a lane's left and right: `[leftOfLeft, leftOfRight, rightOfLeft, rightOfRight]`. */
export type Matrix = readonly [number, number, number, number];

export interface PieceOrder extends Range {
  /** Names the series of pieces that this one continues. */
  readonly pass: number;
  readonly isLast: boolean;
  readonly sampleRate: number;
  readonly lanes: readonly (readonly Clip[])[];
  /** With one for each lane, the answer is their sum, and else each lane. */
  readonly matrices?: readonly Matrix[];
}

export type MixdownOrder = { readonly job: number } & (
  /** It is never answered. The job ends when it is withdrawn. */
  | { readonly step: 'hold' }
  | { readonly step: 'join'; readonly findsEnd: boolean }
  | ({ readonly step: 'render' } & PieceOrder));

export interface MixdownAnswer {
  /** Of a stream that has joined. */
  readonly duration?: number;
  readonly sounds?: readonly Stereo[];
}

interface Job {
  readonly streams: Map<number, Stream>;
  readonly passes: Map<number, LaneReader>;
}

const jobs = new Map<number, Job>();

function silence(frameCount: number): Stereo {
  return [new Float32Array(frameCount), new Float32Array(frameCount)];
}

function addThrough([a, b, c, d]: Matrix, [left, right]: Stereo, [sumLeft, sumRight]: Stereo): void {
  for (let i = 0; i < left.length; i++) {
    sumLeft[i] += a * left[i] + b * right[i];
    sumRight[i] += c * left[i] + d * right[i];
  }
}

/** A length may be an estimate until the file has been read to its end. */
async function readEnd({ stream: { decoded }, giveWay }: Subject, need: Need): Promise<void> {
  const cursor = decoded.pcmFrom(Math.max(0, Math.floor(decoded.frameCount) - 1), need);
  while (await cursor.read(END_STEP_FRAMES)) await giveWay();
  cursor.close();
}

async function join({ streams }: Job, subject: Subject, findsEnd: boolean, need: Need): Promise<MixdownAnswer> {
  const { stream } = subject;
  if (findsEnd) await readEnd(subject, need);
  streams.set(stream.id, stream.track.refine ? stream : { ...stream, decoded: await stream.openInBulk(need) });
  return { duration: stream.decoded.frameCount / stream.decoded.sampleRate };
}

async function render({ streams, passes }: Job, { giveWay, transfer }: Subject, order: PieceOrder, need: Need): Promise<MixdownAnswer> {
  const { pass, isLast, sampleRate, lanes, matrices, from, to } = order;
  const reader = passes.get(pass) ?? new LaneReader(streams, sampleRate);
  passes.set(pass, reader);
  await reader.load(lanes.flat(), order, need);
  const sounds = (matrices ? [0] : lanes).map(() => silence(to - from));
  let lane: Stereo | undefined;
  for (const [index, clips] of lanes.entries()) {
    const matrix = matrices?.[index];
    if (matrix && (matrix[1] || matrix[2])) {
      lane = lane ? [lane[0].fill(0), lane[1].fill(0)] : silence(to - from);
      reader.addTo(lane, clips, order);
      addThrough(matrix, lane, sounds[0]);
    } else {
      // Without a pan, the lane's gain is one more factor of its clips'.
      reader.addTo(sounds[matrix ? 0 : index], matrix ? clips.map((clip) => ({ ...clip, gain: (clip.gain ?? 1) * matrix[0] })) : clips, order);
    }
    await giveWay();
  }
  if (isLast) {
    reader.close();
    passes.delete(pass);
  }
  transfer.push(...sounds.flat().map(({ buffer }) => buffer));
  return { sounds };
}

export const answer: Answerer<MixdownOrder, MixdownAnswer> = async (subject, order, need) => {
  const job: Job = jobs.get(order.job) ?? { streams: new Map(), passes: new Map() };
  jobs.set(order.job, job);
  if (order.step === 'join') return join(job, subject, order.findsEnd, need);
  if (order.step === 'render') return render(job, subject, order, need);
  await new Promise((resolve) => need.signal.addEventListener('abort', resolve));
  for (const reader of job.passes.values()) reader.close();
  jobs.delete(order.job);
  return {};
};

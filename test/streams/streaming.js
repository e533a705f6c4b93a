// Streams for tests: made of bytes, or written to by hand.
import { openPort } from '../../src/streams/open-port.js';
import { handOver } from '../../src/streams/page/source-object.js';
import { decodeTrack, urgentNeed } from '../support/decode-fixture.js';
import { until } from '../support/listening.js';
import { signal } from '../support/signal.js';

export const FLOAT_MONO = 'float32 mono 48000';

export const floatsOf = (seed, from, length) => signal({ seed, rate: 48000, from, length });

/** A stream of `bytes` in chunks of the given sizes in turn. With `failure`, it ends in that. */
export function streamOf(bytes, sizes = [1, 7, 333, 4099, 2], failure = undefined) {
  let [offset, count] = [0, 0];
  return new ReadableStream({
    pull(controller) {
      if (offset >= bytes.length) return failure ? controller.error(failure) : controller.close();
      controller.enqueue(bytes.subarray(offset, (offset += sizes[count++ % sizes.length])));
    },
  }, { highWaterMark: 0 });
}

/** A stream, and the controller that writes to it. */
export function openStream() {
  let controller;
  const stream = new ReadableStream({ start: (own) => { controller = own; } });
  return { stream, controller };
}

/** Opens a `srcObject` as the worker would, until `signal` is aborted. */
export async function openObject(object, format, signal = new AbortController().signal) {
  const { source, name } = await handOver(object, 'The audio', format, signal);
  return (await openPort(source, { name, format, need: urgentNeed(signal) })).container;
}

/** The decoded tracks of a `srcObject`, once all of it has arrived. */
export async function tracksOf(object, format) {
  const { tracks } = await openObject(object, format);
  await until(() => tracks[0].growth?.ended !== false);
  return Promise.all(tracks.map((track) => decodeTrack(track)));
}

// Damages files at random, to show that a demuxer ends in packets or a PlayerError whatever it is given.
import { expect } from 'chai';
import fc from 'fast-check';
import { PlayerError } from '../../src/errors/player-error.js';

const MAX_READS = 20_000;
const MAX_READ_BYTES = 64 * 2 ** 20;
const HEADER_BYTES = 512;
const EXTREME_WORDS = [[0, 0, 0, 0], [255, 255, 255, 255], [127, 255, 255, 255], [255, 255, 255, 127], [0, 0, 0, 1], [1, 0, 0, 0]];

/** Arbitrary copies of `bytes` with a few stretches overwritten, removed or inserted, and perhaps the end cut off. */
export function mutationsOf(bytes) {
  const last = bytes.length - 1;
  const place = fc.oneof(fc.nat(Math.min(64, last)), fc.nat(Math.min(HEADER_BYTES, last)), fc.nat(last), fc.nat(Math.min(2048, last)).map((back) => last - back));
  const patch = fc.oneof(
    fc.uint8Array({ minLength: 1, maxLength: 8 }),
    fc.constantFrom(...EXTREME_WORDS),
    fc.tuple(fc.integer({ min: 1, max: 3000 }), fc.constantFrom(0, 255)).map(([length, value]) => new Uint8Array(length).fill(value)),
  );
  const change = fc.record({ at: place, patch, kind: fc.constantFrom('overwrite', 'overwrite', 'overwrite', 'insert', 'remove') });
  return fc.record({ changes: fc.array(change, { maxLength: 4 }), cutAt: fc.oneof(fc.constant(Infinity), place) }).map(({ changes, cutAt }) => {
    const mutated = changes.reduce(applyChange, bytes).subarray(0, cutAt);
    // A failure then prints the recipe instead of every byte.
    return Object.assign(mutated, { [fc.toStringMethod]: () => fc.stringify({ changes, cutAt }) });
  });
}

function applyChange(bytes, { at, patch, kind }) {
  const before = bytes.subarray(0, at);
  const added = kind === 'remove' ? [] : patch;
  const after = bytes.subarray(kind === 'insert' ? at : at + patch.length);
  const changed = new Uint8Array(before.length + added.length + after.length);
  changed.set(before);
  changed.set(added, before.length);
  changed.set(after, before.length + added.length);
  return changed;
}

/** A source that fails the test on a senseless read, and on so many reads that the demuxer must be in a loop. */
function guardedSource(bytes, remote, faults) {
  let readCount = 0;
  return {
    name: 'mutant.bin',
    size: bytes.length,
    remote,
    async read(start, length) {
      if (++readCount > MAX_READS) faults.push('reads without end');
      if (!Number.isInteger(start) || !Number.isInteger(length) || start < 0 || length < 0 || length > MAX_READ_BYTES) faults.push(`read of ${length} bytes at ${start}`);
      if (faults.length) throw new Error(faults[0]);
      return bytes.subarray(start, start + length);
    },
    mark: () => 0,
    holdsReadsSince: () => true,
    close() {},
  };
}

async function readToEnd(track, mediaFrame, need) {
  const cursor = track.packetsFrom(mediaFrame, need);
  for (let packets = await cursor.read(48000); packets.length; packets = await cursor.read(48000)) {
    const senseless = packets.find(({ frame, frameCount }) => !Number.isInteger(frame) || !Number.isInteger(frameCount) || frameCount < 0);
    expect(senseless, 'a packet without a whole position and length').to.equal(undefined);
  }
}

/**
 * Opens mutations of `bytes` with `open(source, need)` and reads each track from its middle and from its start.
 * Each must end in packets or in a `PlayerError` that names the file.
 */
export async function expectToSurviveMutations(bytes, open, { runs = 100, seed = 1 } = {}) {
  const need = { signal: new AbortController().signal, dueInSeconds: () => 0 };
  await fc.assert(fc.asyncProperty(mutationsOf(bytes), fc.boolean(), async (mutated, remote) => {
    const faults = [];
    try {
      const { tracks } = await open(guardedSource(mutated, remote, faults), need);
      expect(tracks).not.to.have.length(0);
      for (const track of tracks) {
        expect(track.frameCount).to.be.within(0, Number.MAX_SAFE_INTEGER);
        await readToEnd(track, Math.floor(track.frameCount / 2), need);
        await readToEnd(track, 0, need);
      }
    } catch (thrown) {
      if (!(thrown instanceof PlayerError)) throw thrown;
      expect(thrown.message).to.contain('mutant.bin');
    }
    expect(faults).to.deep.equal([]);
  }), { numRuns: runs, seed });
}

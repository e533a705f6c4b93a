// Container tracks made in memory, so that a test can set or spoil every packet.
import { openFixture, urgentNeed } from '../support/decode-fixture.js';

export const WHOLE_MEDIA = [{ start: 0, mediaStart: 0, frameCount: Infinity }];
export const BOTH_WAYS = [['WebCodecs', {}], ['slices', { withoutWebCodecs: true }]];

/** A `ContainerTrack` that notes in `asks` how many frames each read of its packets asked for. */
export function packetTrack({ config, packets, edits = WHOLE_MEDIA }) {
  const asks = [];
  const last = packets.at(-1);
  return {
    config,
    edits,
    asks,
    frameCount: last ? last.frame + last.frameCount : 0,
    packetsFrom(mediaFrame) {
      let index = packets.findIndex(({ frame, frameCount }) => frame + frameCount > mediaFrame || frame >= mediaFrame);
      return {
        async read(frameCount) {
          asks.push(frameCount);
          const batch = [];
          for (let frames = 0; packets[index] && frames < frameCount; frames += batch.at(-1).frameCount) batch.push(packets[index++]);
          return batch;
        },
      };
    },
  };
}

/** The `{ config, packets }` of a fixture under decode/. */
export async function loadPackets(name) {
  const [track] = (await openFixture(`decode/${name}`)).container.tracks;
  const cursor = track.packetsFrom(0, urgentNeed());
  const packets = [];
  for (let batch; (batch = await cursor.read(1e6)).length; ) packets.push(...batch);
  return { config: track.config, packets };
}

/** The greatest difference between two sets of channels, from `from` to `to`. */
export function peakError(actual, expected, from = 0, to = expected[0].length) {
  let peak = 0;
  expected.forEach((plane, channel) => {
    for (let i = from; i < to; i++) peak = Math.max(peak, Math.abs(actual[channel][i] - plane[i]));
  });
  return peak;
}

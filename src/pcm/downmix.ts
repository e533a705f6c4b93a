/** How much of one channel goes to the left and to the right. */
export type StereoGains = readonly [number, number];

const HALF_POWER = Math.SQRT1_2;
const LEFT: StereoGains = [HALF_POWER, 0];
const RIGHT: StereoGains = [0, HALF_POWER];
const BACK: StereoGains = [0.5, 0.5];

/** By bit of the WAVE speaker mask, after ITU-R BS.775, which leaves out the low-frequency channel. */
const SPEAKERS: readonly StereoGains[] = [
  [1, 0], [0, 1], [HALF_POWER, HALF_POWER], [0, 0], LEFT, RIGHT, [1, 0], [0, 1], BACK, LEFT, RIGHT,
  BACK, LEFT, BACK, RIGHT, LEFT, BACK, RIGHT,
];

/** The usual speaker mask for each channel count: stereo, 3.0, quad, 5.0, 5.1, 6.1 and 7.1. */
const USUAL_MASKS: Readonly<Record<number, number>> = { 2: 0x3, 3: 0x7, 4: 0x33, 5: 0x37, 6: 0x3f, 7: 0x70f, 8: 0x63f };

/** The gains that mix two or more channels to stereo. Channels that belong to no speaker go left and right in turn. */
export function stereoGains(channelCount: number, speakerMask?: number): StereoGains[] {
  const mask = (channelCount > 2 && speakerMask) || (USUAL_MASKS[channelCount] ?? 0);
  const speakers = SPEAKERS.filter((_, bit) => mask & (1 << bit));
  return Array.from({ length: channelCount }, (_, channel) => speakers[channel] ?? (channel % 2 ? RIGHT : LEFT));
}

/** Writes the mix of `channels` to the two `outputs`, from `offset` on. */
export function downmix(channels: readonly Float32Array[], gains: readonly StereoGains[], outputs: readonly Float32Array[], offset: number): void {
  outputs.forEach((output, side) => {
    output.fill(0, offset, offset + channels[0].length);
    channels.forEach((samples, channel) => {
      const gain = gains[channel][side];
      for (let i = 0; gain && i < samples.length; i++) output[offset + i] += samples[i] * gain;
    });
  });
}

// Reverb and echo, added to a tape in place.
import { RATE } from './score.mjs';
import { filter } from './studio.mjs';

const REFLECTION_FRAMES = [1021, 1277, 1499, 1783, 2089, 2371, 2687, 3041];
const DIFFUSION_FRAMES = [131, 347, 563];

function allPass(frames) {
  const line = new Float32Array(frames);
  return (input, frame) => {
    const delayed = line[frame % frames];
    line[frame % frames] = input + 0.6 * delayed;
    return delayed - 0.6 * line[frame % frames];
  };
}

/** Eight delay lines that feed each other, lose their treble, and fall by 60 dB in `seconds`. */
export function addRoom([left, right], { level, seconds }) {
  const lines = REFLECTION_FRAMES.map((frames) => ({ samples: new Float32Array(frames), loss: 0.001 ** (frames / RATE / seconds), output: 0 }));
  const diffusers = DIFFUSION_FRAMES.map(allPass);
  const rumble = filter('high');
  for (let frame = 0; frame < left.length; frame++) {
    const input = diffusers.reduce((sample, diffuse) => diffuse(sample, frame), rumble(left[frame] + right[frame], 220));
    let sum = 0;
    for (const line of lines) sum += line.output += 0.6 * (line.samples[frame % line.samples.length] * line.loss - line.output);
    lines.forEach(({ samples, output }, index) => {
      samples[frame % samples.length] = input * (index % 3 ? 0.25 : -0.25) + output - sum * 2 / lines.length;
      (index % 2 ? right : left)[frame] += output * level * (index & 2 ? -1 : 1);
    });
  }
}

/** Echoes that alternate between the sides and grow darker. */
export function addEcho(tape, { level, seconds }) {
  const frames = Math.round(seconds * RATE);
  const darken = filter('low');
  let echo = tape[0].map((sample, frame) => (sample + tape[1][frame]) * level);
  for (let repeat = 1; repeat <= 5; repeat++) {
    echo = echo.map((sample) => darken(sample, 2800) * 0.45);
    const side = tape[repeat % 2];
    for (let frame = repeat * frames; frame < side.length; frame++) side[frame] += echo[frame - repeat * frames];
  }
}

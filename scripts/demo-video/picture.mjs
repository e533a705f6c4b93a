// Draws the recording's frames: the court on the left, the streamer's camera on the right.
import { BEAT_SECONDS, beatAt, CLAP_BEATS, timeOfBeat } from './game.mjs';

export const [WIDTH, HEIGHT, FRAMES_PER_SECOND] = [768, 288, 30];
const [NIGHT, LINE, WHITE, BLUE, ROOM, SHIRT, SKIN, GOLD] = ['10141f', '283149', 'f4f6fb', '5b9bff', '2b2545', '7a5cf0', 'e9b18a', 'ffd34d']
  .map((hex) => [...Buffer.from(hex, 'hex')]);
const COURT_WIDTH = 480;
const BALL_RADIUS = 9;
const PADDLE_XS = [32, COURT_WIDTH - 32];

/** A line with round ends and smooth edges; a disc if it has no length. */
function stroke(pixels, colour, radius, [x0, y0], [x1, y1] = [x0, y0], opacity = 1) {
  const [dx, dy] = [x1 - x0, y1 - y0];
  for (let y = Math.max(0, Math.floor(Math.min(y0, y1) - radius - 1)); y < Math.min(HEIGHT, Math.max(y0, y1) + radius + 1); y++) {
    for (let x = Math.max(0, Math.floor(Math.min(x0, x1) - radius - 1)); x < Math.min(WIDTH, Math.max(x0, x1) + radius + 1); x++) {
      const along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
      const cover = opacity * Math.min(1, radius + 0.5 - Math.sqrt((x - x0 - along * dx) ** 2 + (y - y0 - along * dy) ** 2));
      for (let channel = 0, at = 3 * (y * WIDTH + x); cover > 0 && channel < 3; channel++, at++) pixels[at] += (colour[channel] - pixels[at]) * cover;
    }
  }
}

const between = (from, to, share) => from + (to - from) * share;
const hitHeight = (beat) => HEIGHT / 2 + 85 * Math.sin(beat * 1.9);

function drawCourt(pixels, seconds) {
  const beat = beatAt(seconds);
  const last = Math.floor(beat);
  PADDLE_XS.forEach((x, side) => {
    const hit = last - ((last + side) % 2);
    const y = between(hitHeight(hit), hitHeight(hit + 2), (1 - Math.cos((Math.PI * (beat - hit)) / 2)) / 2);
    const glow = hit < 0 ? 0 : Math.exp(-Math.abs(seconds - timeOfBeat(hit)) / 0.09);
    stroke(pixels, BLUE, 20, [x, y - 24], [x, y + 24], 0.5 * glow);
    stroke(pixels, BLUE.map((level) => between(level, 255, glow)), 6, [x, y - 24], [x, y + 24]);
  });
  const edges = [PADDLE_XS[0] + 6 + BALL_RADIUS, PADDLE_XS[1] - 6 - BALL_RADIUS];
  const ballAt = (share) => [between(edges[last % 2], edges[1 - (last % 2)], share), between(hitHeight(last), hitHeight(last + 1), share)];
  stroke(pixels, BLUE, BALL_RADIUS - 2, ballAt(Math.max(0, beat - last - 0.1)), ballAt(beat - last), 0.3);
  stroke(pixels, WHITE, BALL_RADIUS, ballAt(beat - last));
}

function drawStreamer(pixels, seconds) {
  const middle = (COURT_WIDTH + WIDTH) / 2;
  const sinceClap = CLAP_BEATS.map((beat) => seconds - timeOfBeat(beat)).reduce((a, b) => (Math.abs(a) < Math.abs(b) ? a : b));
  const apart = Math.sin((Math.PI / 2) * Math.min(1, Math.abs(sinceClap) / (0.7 * BEAT_SECONDS)));
  const head = 84 + 4 * Math.cos(2 * Math.PI * beatAt(seconds));
  stroke(pixels, SHIRT, 58, [middle, 192], [middle, HEIGHT]);
  stroke(pixels, NIGHT, 47, [middle, head - 4]);
  stroke(pixels, SKIN, 40, [middle, head]);
  for (let x = -13; x <= 13; x++) stroke(pixels, NIGHT, 2, [middle + x, head + 21 - x ** 2 / 24]);
  // The frame nearest to a clap already shows it.
  if (sinceClap > -0.5 / FRAMES_PER_SECOND && sinceClap < 0.16) {
    for (let ray = 0; ray < 10; ray++) {
      const at = (distance) => [middle + distance * Math.sin(ray * Math.PI / 5), 196 + distance * Math.cos(ray * Math.PI / 5)];
      stroke(pixels, GOLD, 3.5, at(40 + 120 * sinceClap), at(62 + 120 * sinceClap), Math.min(1, 1.3 - sinceClap / 0.13));
    }
  }
  for (const side of [-1, 1]) {
    const hand = middle + side * (12 + 74 * apart);
    stroke(pixels, NIGHT, 4, [middle + side * 14, head - 3]);
    stroke(pixels, BLUE, 9, [middle + side * 44, head - 8], [middle + side * 44, head + 8]);
    stroke(pixels, SHIRT.map((level) => level * 0.75), 15, [middle + side * 78, HEIGHT], [hand + side * 4, 222]);
    stroke(pixels, SKIN, 13, [hand, 208], [hand + side * 8 * apart, 182]);
  }
}

const backdrop = new Uint8ClampedArray(3 * WIDTH * HEIGHT).map((_, at) => (Math.floor(at / 3) % WIDTH < COURT_WIDTH ? NIGHT : ROOM)[at % 3]);
for (let y = 12; y < HEIGHT; y += 28) stroke(backdrop, LINE, 2, [COURT_WIDTH / 2, y], [COURT_WIDTH / 2, y + 12]);

/** The frame at `seconds`, as RGB bytes. */
export function frameAt(seconds) {
  const pixels = backdrop.slice();
  drawCourt(pixels, seconds);
  drawStreamer(pixels, seconds);
  return new Uint8Array(pixels.buffer);
}

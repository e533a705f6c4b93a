const ascii = (text) => [...text].map((character) => character.charCodeAt(0));
const chunk = (tag, bytes) => [...ascii(tag), 0, 0, 0, bytes.length, ...bytes];
const END = [0, 0xff, 0x2f, 0];

/** 96 ticks to a quarter, at 240 and then 120 quarters a minute. It uses running status, a note-on of 0 and the sustain pedal. */
export const SONG = Uint8Array.from([
  ...chunk('MThd', [0, 1, 0, 3, 0, 96]),
  ...chunk('MTrk', [0, 0xff, 0x51, 3, 0x03, 0xd0, 0x90, 0, 0xff, 0x58, 4, 2, 2, 24, 8, 0x81, 0x40, 0xff, 0x51, 3, 0x07, 0xa1, 0x20, 0, 0xff, 0x58, 4, 6, 3, 24, 8, ...END]),
  ...chunk('MTrk', [0, 0xff, 3, 5, ...ascii('Flûte'), 0, 0xc0, 73, 96, 0x90, 69, 127, 96, 69, 0, 96, 72, 64, 0, 0xb0, 64, 127, 96, 0x80, 72, 0, 96, 0xb0, 64, 0, ...END]),
  ...chunk('MTrk', [0, 0xf0, 2, 1, 0xf7, 0, 0x99, 36, 127, 96, 0x89, 36, 0, ...END]),
]);

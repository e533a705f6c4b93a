/** The most that is held of one stream, as it arrived: not decoded. */
export const MAX_HELD_BYTES = 32 * 2 ** 20;
/** The same, as messages put it. */
export const MAX_HELD_TEXT = '32 MB';

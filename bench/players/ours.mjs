// Pages with our whole element, marked up as `multitrack-player peaks` prints it.
import { need, secondsOf } from '../media/library.mjs';
import { needPeaks } from '../media/peaks.mjs';

export const playerPage = (attributes, strips = []) => `<script type="module" src="/dist/multitrack-player.js"></script>
<multitrack-player id="player" ${attributes}>${strips.join('')}</multitrack-player>
<script>window.seekTo = (seconds) => { player.currentTime = seconds; };</script>`;

/** `count` stems that are each `file`. */
export function stems(file, count, { attributes = 'autoplay', peaks = needPeaks(secondsOf(file)) } = {}) {
  const strips = Array.from({ length: count }, (_, index) => `<track-strip src="/media/${index + 1}/${need(file)}" peaks="/media/${index + 1}/${peaks}"></track-strip>`);
  return playerPage(attributes, strips);
}

/** Every audio track of `file`. */
export function oneFile(file, attributes = 'autoplay') {
  return playerPage(`${attributes} src="/media/${need(file)}" peaks="/media/{track}/${needPeaks(secondsOf(file))}"`);
}

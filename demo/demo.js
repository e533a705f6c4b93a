// Plays dropped or chosen files. The other players need no script.
import { takeFiles } from './take-files.js';

takeFiles(async (files) => {
  await customElements.whenDefined('multitrack-player');
  const player = document.createElement('multitrack-player');
  if (files.length === 1) player.srcObject = files[0];
  else player.append(...files.map((file) => Object.assign(document.createElement('track-strip'), { srcObject: file })));
  document.querySelector('#own-player').replaceChildren(player);
  document.querySelector('#own-files').scrollIntoView();
  // The player itself shows a file that it cannot play, or that the browser wants a click first.
  player.play().catch(() => {});
});

// One player at a time. Media events do not bubble, so this one is caught on its way down.
document.addEventListener('play', ({ target }) => {
  for (const player of document.querySelectorAll('multitrack-player')) if (player !== target) player.pause();
}, { capture: true });

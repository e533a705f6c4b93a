import { Editor } from '../dist/edit.js';
import { announce } from './site.js';

const player = document.querySelector('multitrack-player');
await customElements.whenDefined('multitrack-player');
const editor = new Editor(player);

document.querySelector('#empty').addEventListener('click', () => {
  editor.transaction(() => {
    for (const track of [...player.tracks]) editor.removeTrack(track);
  });
  announce('All tracks removed');
});

// A file that misses the player would otherwise replace the page.
for (const type of ['dragover', 'drop']) {
  addEventListener(type, (event) => {
    if (event.defaultPrevented || !event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'none';
  });
}

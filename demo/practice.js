// A playhead that waits at the loop. The player itself needs no script.

await customElements.whenDefined('multitrack-player');
const player = document.querySelector('multitrack-player');
player.currentTime = player.getAttribute('loop-start');

// A playhead that waits at the loop. The player itself needs no script.

const player = document.querySelector('multitrack-player');
player.currentTime = Number(player.getAttribute('loop-start'));

import { Player } from 'multitrack-player/core';

const player = new Player({ src: '/media/song.mp4' });
document.querySelector('button').addEventListener('click', () => player.play());

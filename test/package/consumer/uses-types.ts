import 'multitrack-player';
import { Player, PlayerError, type Track } from 'multitrack-player/core';
import { MultitrackPlayer } from 'multitrack-player/elements';

const element: MultitrackPlayer = document.createElement('multitrack-player');
element.addEventListener('trackerror', ({ track }) => console.log(track.label, track.error instanceof PlayerError));
document.createElement('track-strip').gain = 0.5;
document.createElement('waveform-view').barWidth = 2;

const player = new Player({ tracks: [{ src: 'drums.mp3' }] });
export const track: Track = player.addTrack({ src: 'bass.mp3', pan: -1 });

// @ts-expect-error A gain is a number.
track.gain = 'loud';
// @ts-expect-error Internal members are not published.
console.log(element.core);

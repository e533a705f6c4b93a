// Registers the elements. A second copy of the script, or a server with no registry, changes nothing.
import { MultitrackPlayer, TrackClip, TrackStrip, WaveformView } from './elements.js';

export * from './elements.js';

function define(tagName: string, element: CustomElementConstructor): void {
  if (typeof customElements !== 'undefined' && !customElements.get(tagName)) customElements.define(tagName, element);
}

// Clips and strips come first, so that a player finds its own ready.
define('track-clip', TrackClip);
define('track-strip', TrackStrip);
define('multitrack-player', MultitrackPlayer);
define('waveform-view', WaveformView);

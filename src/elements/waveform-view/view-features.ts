import type { ElementFeatureEntries } from '../features/element-features.js';
import type { WaveformView } from './waveform-view.js';

/** `root` is all of the view, `picture` is what a mode draws inside it, and `note` lies over that, where screen readers reach it. */
export type ViewPlace = 'root' | 'picture' | 'note';

/** All of `<waveform-view>` loads on demand. A mode does not import the frame, so that the two load side by side. */
export const VIEW_FEATURES: ElementFeatureEntries<WaveformView, ViewPlace> = {
  view: { isWanted: () => true, load: () => import('./view-frame.js') },
  waveform: { isWanted: ({ mode }) => mode === 'waveform', load: () => import('./waveform-mode.js') },
  spectrogram: { isWanted: ({ mode }) => mode === 'spectrogram', load: () => import('./spectrogram/spectrogram-mode.js') },
  live: { isWanted: ({ mode }) => mode === 'scope' || mode === 'spectrum', load: () => import('./live/live-mode.js') },
};

export const STRINGS = {
  spectrogramZoomIn: 'This file is large. Zoom in to see its spectrogram.',
  spectrogramTooLarge: 'This file is too large for a spectrogram.',
  spectrogramAfterPlay: 'The spectrogram appears when playback starts.',
  spectrogramNone: 'No spectrogram',
};

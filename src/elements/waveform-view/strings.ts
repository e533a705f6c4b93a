export const STRINGS = {
  viewSpectrogram: 'Spectrogram',
  viewScope: 'Oscilloscope',
  viewSpectrum: 'Spectrum',
};

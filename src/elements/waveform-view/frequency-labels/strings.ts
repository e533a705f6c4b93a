export const STRINGS = {
  viewHertz: '{0} Hz',
  viewKilohertz: '{0} kHz',
};

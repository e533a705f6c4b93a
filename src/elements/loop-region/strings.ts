export const STRINGS = {
  loopRegionStart: 'Loop start',
  loopRegionEnd: 'Loop end',
};

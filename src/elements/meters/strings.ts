export const STRINGS = {
  meterLevel: 'Level meter',
  meterLevelClipped: 'Level meter: clipped',
  meterOutput: 'Output level meter',
  meterOutputClipped: 'Output level meter: clipped',
};

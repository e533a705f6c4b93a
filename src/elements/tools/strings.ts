/** What the keys and the badge say, which is needed while the bar is closed too. */
export const STRINGS = {
  toolsRate: '{0}×',
  toolsSemitones: '{0} st',
  toolsRateSpoken: 'Speed {0}×',
  toolsBackwardsSpoken: 'Speed {0}×, backwards',
  toolsTransposeSpoken: 'Transposed by {0} semitones',
  toolsPitchKeptSpoken: 'Pitch is kept',
  toolsPitchFollowsSpoken: 'Pitch follows the speed',
  toolsLoopSpoken: 'Loop from {0} to {1}',
  toolsNoLoopSpoken: 'Loop cleared',
  toolsCountSpoken: '{0} rounds',
  toolsEndlessSpoken: 'Endless rounds',
};

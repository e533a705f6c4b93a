export const STRINGS = {
  collapseTrack: 'Collapse: {0}',
  expandTrack: 'Expand: {0}',
};

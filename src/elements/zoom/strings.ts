export const STRINGS = {
  viewControls: 'Timeline view',
  viewZoomIn: 'Zoom in',
  viewZoomOut: 'Zoom out',
  viewShowAll: 'Show all',
  viewFollow: 'Follow the playhead',
  viewScroll: 'Scroll the timeline',
  viewRange: '{0} to {1}',
};

export const STRINGS = {
  liveBadge: 'Live',
  liveAtEdge: 'Live: playing now',
  liveBehind: 'Go to live',
};

import type { Shortcuts } from './shortcuts.js';

// The default keys of features that load on demand. They are here so that the list of keys does not load those features.
export const ZOOM_KEYS: Shortcuts = { '+': 'zoomIn', '=': 'zoomIn', '-': 'zoomOut', '0': 'zoomToFit', '{': 'scrollBack', '}': 'scrollForward', 'f': 'follow' };
export const STRIP_KEYS: Shortcuts = { c: 'collapse' };
export const MARKER_KEYS: Shortcuts = { n: 'nextMarker', p: 'previousMarker' };
export const MARKER_EDITING_KEYS: Shortcuts = { a: 'addMarker', f2: 'renameMarker', delete: 'deleteMarker' };
export const LIVE_KEYS: Shortcuts = { e: 'goLive' };

// The keys for editing. They are apart from what they do, so that the list of keys does not load the editor.
import type { Shortcuts } from '../timeline/shortcuts.js';

/** Anywhere in the player. */
export const CLIP_KEYS: Shortcuts = {
  'b': 'split',
  'd': 'duplicate',
  'delete': 'deleteClips',
  'backspace': 'deleteClips',
  'shift+delete': 'rippleDelete',
  'shift+backspace': 'rippleDelete',
  'y': 'crop',
  'v': 'markRange',
  'escape': 'selectNone',
  'g': 'snap',
  'q': 'trimStart',
  'w': 'trimEnd',
  'shift+q': 'fadeIn',
  'shift+w': 'fadeOut',
  'h': 'nudgeClipBack',
  'j': 'nudgeClipForward',
  'shift+h': 'nudgeClipBackFine',
  'shift+j': 'nudgeClipForwardFine',
  'u': 'clipUp',
  'shift+u': 'clipDown',
  'shift+t': 'addTrack',
};

/** In a strip. */
export const TRACK_KEYS: Shortcuts = { 'f2': 'renameTrack', 'shift+pageup': 'trackUp', 'shift+pagedown': 'trackDown', 'shift+x': 'removeTrack' };

/** On a lane, beside the keys of the timeline. */
export const LANE_KEYS: Shortcuts = { arrowup: 'laneAbove', arrowdown: 'laneBelow', enter: 'clipPanel' };

/** With Ctrl or ⌘. They are the system's, so `shortcuts` does not change them. */
export const COMMAND_KEYS: Shortcuts = { 'z': 'undo', 'shift+z': 'redo', 'y': 'redo', 'x': 'cut', 'c': 'copy', 'v': 'paste', 'a': 'selectAll' };

export type Action =
  | 'playPause' | 'loop' | 'mute' | 'solo'
  | 'back' | 'forward' | 'backFine' | 'forwardFine' | 'backFar' | 'forwardFar' | 'start' | 'end';

/** Keys as `KeyboardEvent.key` in lower case. Without an entry of its own, a shifted key acts as the plain one. */
const SHORTCUTS: Readonly<Record<string, Action | undefined>> = {
  ' ': 'playPause',
  'k': 'playPause',
  'l': 'loop',
  'm': 'mute',
  's': 'solo',
  'arrowleft': 'back',
  'arrowdown': 'back',
  'arrowright': 'forward',
  'arrowup': 'forward',
  'shift+arrowleft': 'backFine',
  'shift+arrowright': 'forwardFine',
  'pagedown': 'backFar',
  'pageup': 'forwardFar',
  'home': 'start',
  'end': 'end',
};

/** Runs the handler for a key, unless the key is the browser's, the focused control's or already taken. */
export function handleShortcut(event: KeyboardEvent, handlers: Partial<Record<Action, () => void>>): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const [focused] = event.composedPath() as Element[];
  if (focused.matches('input:not([type=range]), select, :read-write') || (event.key === ' ' && focused.matches('button'))) return;
  const key = event.key.toLowerCase();
  const action = (event.shiftKey && SHORTCUTS[`shift+${key}`]) || SHORTCUTS[key];
  const handler = action && handlers[action];
  if (!handler) return;
  event.preventDefault();
  // A held arrow keeps seeking, but a held switch must not flutter.
  if (!event.repeat || /^(back|forward)/.test(action)) handler();
}

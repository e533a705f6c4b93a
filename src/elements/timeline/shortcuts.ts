/** From a key, as `KeyboardEvent.key` in lower case and perhaps after `shift+`, to the name of an action. */
export type Shortcuts = Readonly<Record<string, string | null | undefined>>;

/** Without an entry of its own, a shifted key acts as the plain one. */
export const SHORTCUTS: Shortcuts = {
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

/** What the page puts in a named slot keeps its keys. Slots further out than the listener are not the player's. */
export function isInNamedSlot(event: Event): boolean {
  const path = event.composedPath() as Partial<Element>[];
  return path.slice(0, path.indexOf(event.currentTarget as Element)).some((node) => node.matches?.('slot[name]'));
}

/**
 * Runs the handler for a key, unless the key is the browser's, the page's, the focused control's or already taken.
 * The `shortcuts` of the element that the key was pressed in go before `defaults`.
 */
export function handleShortcut(event: KeyboardEvent, handlers: Record<string, (() => void) | undefined>, defaults: Shortcuts = SHORTCUTS): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || isInNamedSlot(event)) return;
  const path = event.composedPath() as (Element & { shortcuts?: Shortcuts })[];
  if (path[0].matches('input:not([type=range]), select, :read-write') || (event.key === ' ' && path[0].matches('button'))) return;
  const key = event.key.toLowerCase();
  const keys = { ...defaults, ...path.find(({ shortcuts }) => shortcuts)?.shortcuts };
  const action = keys[event.shiftKey && `shift+${key}` in keys ? `shift+${key}` : key] ?? '';
  if (!handlers[action]) return;
  event.preventDefault();
  // A held arrow keeps seeking, but a held switch must not flutter.
  if (!event.repeat || /^(back|forward|zoom|scroll|nudge)/.test(action)) handlers[action]();
}

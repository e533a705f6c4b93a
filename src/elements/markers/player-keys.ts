import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';

/** Hears the keys that are pressed in a player, but not in what the page has put in its named slots, until the result is called. */
export function listenForKeys({ renderRoot }: MultitrackPlayer, listener: (event: KeyboardEvent) => void): () => void {
  const isPagesSlot = (node: EventTarget): boolean => node instanceof HTMLSlotElement && Boolean(node.name) && renderRoot.contains(node);
  const onKey = (event: Event): void => {
    if (!event.composedPath().some(isPagesSlot)) listener(event as KeyboardEvent);
  };
  renderRoot.addEventListener('keydown', onKey);
  return () => renderRoot.removeEventListener('keydown', onKey);
}

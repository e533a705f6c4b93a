import { useEffect, useMemo, useRef, useSyncExternalStore } from 'react';
import type { Player } from '../core/player.js';
import type { MultitrackPlayer } from '../elements.js';
import { ELEMENT_EVENTS } from './player-events.js';
import { isSameData } from './same-data.js';

interface Changes {
  count: number;
  subscribe(onChange: () => void): () => void;
}

function changesOf(player: Player | MultitrackPlayer | null | undefined): Changes {
  const changes: Changes = {
    count: 0,
    subscribe(onChange) {
      if (!player) return () => undefined;
      const target: EventTarget = player;
      const tell = (): void => {
        changes.count++;
        onChange();
      };
      // Many settings change with no event.
      const stopObserving = ('core' in player ? player.core : player).observe(tell);
      for (const type of ELEMENT_EVENTS) target.addEventListener(type, tell);
      // The player may have changed since the render.
      tell();
      return () => {
        stopObserving();
        for (const type of ELEMENT_EVENTS) target.removeEventListener(type, tell);
      };
    },
  };
  return changes;
}

/**
 * Gives what `select` reads from an element or a `Player`, and renders again when that changes.
 * Arrays and plain objects are compared by content. While there is no player, it gives `undefined`.
 */
export function usePlayerState<Source extends Player | MultitrackPlayer, Value>(player: Source, select: (player: Source) => Value): Value;
export function usePlayerState<Source extends Player | MultitrackPlayer, Value>(player: Source | null | undefined, select: (player: Source) => Value): Value | undefined;
export function usePlayerState<Source extends Player | MultitrackPlayer, Value>(player: Source | null | undefined, select: (player: Source) => Value): Value | undefined {
  const changes = useMemo(() => changesOf(player), [player]);
  const shown = useRef<Value | undefined>(undefined);
  const read = useMemo(() => {
    let countRead = -1;
    let value = shown.current;
    // React reads repeatedly and needs one answer, but `currentTime` moves between any two readings.
    return (): Value | undefined => {
      if (countRead === changes.count) return value;
      countRead = changes.count;
      const selected = player ? select(player) : undefined;
      if (!isSameData(value, selected)) value = selected;
      return value;
    };
  }, [changes, player, select]);
  const value = useSyncExternalStore(changes.subscribe, read, read);
  useEffect(() => { shown.current = value; }, [value]);
  return value;
}

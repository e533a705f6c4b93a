import { handleShortcut, isInNamedSlot } from '../timeline/shortcuts.js';
import { CLIP_KEYS, COMMAND_KEYS, TRACK_KEYS } from './default-keys.js';
import { editActions, type EditAction, type EditActions } from './edit-actions.js';
import type { EditView } from './edit-view.js';
import { stripOf } from './lanes.js';
import { addTrack, moveTrackBy, removeTrack } from './track-actions.js';

/** Delete and Escape mean something else there. */
const OTHERS_CONTROLS = '.marker-list, .marker-editor, .marker-handles, .panel:not(.editing)';

function handleCommand(event: KeyboardEvent, actions: EditActions): void {
  if (event.defaultPrevented || event.altKey || isInNamedSlot(event) || (event.composedPath()[0] as Element).matches(':read-write')) return;
  // On a keyboard without Latin letters, the key's place tells.
  const letter = (/^[ -~]$/.test(event.key) ? event.key : event.code.replace(/^Key/, '')).toLowerCase();
  const run = actions[COMMAND_KEYS[event.shiftKey ? `shift+${letter}` : letter] as EditAction];
  if (!run) return;
  event.preventDefault();
  run();
}

/** The keys for clips and tracks, until `signal` aborts. */
export function watchKeys(view: EditView, signal: AbortSignal): void {
  const { host } = view;
  const root = host.renderRoot as ShadowRoot;
  let held: ReturnType<typeof view.editor.begin> | undefined;
  const letGo = (): void => {
    held?.commit();
    held = undefined;
  };
  /** All the repeats of a held key are one step. */
  const joined = (run: (() => void) | undefined): (() => void) | undefined => run && (() => {
    held ??= view.editor.begin();
    run();
  });

  const onKey = (event: KeyboardEvent): void => {
    if (!event.repeat) letGo();
    const track = stripOf(event)?.model;
    const actions = editActions(view, track);
    const [target] = event.composedPath() as Element[];
    if (event.ctrlKey || event.metaKey) handleCommand(event, actions);
    if (track) {
      const andFocus = (edit: () => unknown) => () => view.attempt(() => {
        edit();
        view.wantsFocus = view.currentTrack;
      });
      const moveBy = (steps: number): (() => void) => andFocus(() => {
        view.selectTrack(track);
        moveTrackBy(view, track, steps);
      });
      handleShortcut(event, {
        renameTrack: () => view.attempt(() => { view.renamed = track; }),
        trackUp: moveBy(-1),
        trackDown: moveBy(1),
        removeTrack: andFocus(() => removeTrack(view, track)),
      }, TRACK_KEYS);
    }
    handleShortcut(event, {
      ...actions,
      ...Object.fromEntries(Object.entries(actions).filter(([name]) => name.startsWith('nudge')).map(([name, run]) => [name, joined(run)])),
      ...target.closest(OTHERS_CONTROLS) && { deleteClips: undefined, rippleDelete: undefined, selectNone: undefined },
      addTrack: () => view.attempt(() => { view.wantsFocus = addTrack(view); }),
    }, CLIP_KEYS);
    // The strip that had the focus may have gone, and the next key must still arrive.
    if (event.defaultPrevented) {
      void host.updateComplete.then(() => setTimeout(() => {
        if (host.ownerDocument.activeElement === host.ownerDocument.body) root.querySelector<HTMLElement>('.surface:not([inert]) .seek, .edit-invitation button')?.focus({ preventScroll: true });
      }));
    }
  };

  // Inside the shadow root, so that a selected clip comes before a selected marker.
  root.querySelector<HTMLElement>('.root')?.addEventListener('keydown', onKey, { signal });
  for (const type of ['keyup', 'focusout', 'pointerdown']) root.addEventListener(type, letGo, { signal, capture: true });
  signal.addEventListener('abort', letGo);
}

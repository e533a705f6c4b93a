import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';

/** Of changes that follow each other faster than this, as under a held key, only the last is spoken. */
const QUIET_MS = 200;

/** The timer of what each player is about to say. */
const timers = new WeakMap<MultitrackPlayer, ReturnType<typeof setTimeout>>();
/** Taken as a key or a click begins, since the browser may render between two of its listeners. */
const focusBefore = new WeakMap<MultitrackPlayer, { readonly control: Element; readonly state: string }>();

/** What a screen reader speaks by itself when it changes on the focused control. The timeline's place is never the news. */
function stateOf(control: Element): string {
  return control.matches('.seek, .scrollbar') ? '' : `${control.getAttribute('aria-pressed')} ${control.getAttribute('aria-valuetext')}`;
}

/** To be called before anything has acted on the event. */
export function noteControl(host: MultitrackPlayer, event: Event): void {
  const target = event.composedPath()[0] as Element;
  const control = target.closest('button') ?? target;
  focusBefore.set(host, { control, state: stateOf(control) });
}

/** Tells screen readers the result of a key or a button, unless the control that was used does. */
export function announce(host: MultitrackPlayer, text: string): void {
  const before = focusBefore.get(host);
  focusBefore.delete(host);
  clearTimeout(timers.get(host));
  timers.set(host, setTimeout(() => {
    if (!before || stateOf(before.control) === before.state) host.renderRoot.querySelector('.tools-spoken')?.replaceChildren(text);
  }, QUIET_MS));
}

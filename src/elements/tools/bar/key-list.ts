import { html, nothing, type TemplateResult } from 'lit';
import { CLIP_KEYS, COMMAND_KEYS, LANE_KEYS, TRACK_KEYS } from '../../editing/default-keys.js';
import { LIVE_KEYS, MARKER_EDITING_KEYS, MARKER_KEYS, STRIP_KEYS, ZOOM_KEYS } from '../../timeline/feature-keys.js';
import { SHORTCUTS } from '../../timeline/shortcuts.js';
import { TOOL_KEYS } from '../actions.js';
import type { Controls } from './controls.js';
import { STRINGS } from './key-strings.js';

type KeyString = keyof typeof STRINGS;

const ARROWS = new Map([['arrowleft', '←'], ['arrowright', '→'], ['arrowup', '↑'], ['arrowdown', '↓']]);
const NAMED_KEYS = new Map<string, KeyString>([
  [' ', 'keyCapSpace'], ['pageup', 'keyCapPageUp'], ['pagedown', 'keyCapPageDown'], ['home', 'keyCapHome'], ['end', 'keyCapEnd'], ['delete', 'keyCapDelete'],
  ['backspace', 'keyCapBackspace'], ['enter', 'keyCapEnter'], ['escape', 'keyCapEscape'],
]);

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The keys in force: the defaults, as the page's `shortcuts` changes them. */
export function keyList({ host }: Controls): TemplateResult {
  const say = host.speaker(STRINGS);
  const keys = Object.entries({ ...SHORTCUTS, ...TOOL_KEYS, ...ZOOM_KEYS, ...STRIP_KEYS, ...(host.markers.length > 0 && MARKER_KEYS), ...(host.liveEdge >= 0 && LIVE_KEYS), ...(host.editable && MARKER_EDITING_KEYS), ...host.shortcuts });
  if (host.editable) {
    // Some of these keys also mean something elsewhere in the player.
    keys.push(...Object.entries({ ...CLIP_KEYS, ...TRACK_KEYS, ...LANE_KEYS }).filter(([key]) => !(key in (host.shortcuts ?? {}))));
    keys.push(...Object.entries(COMMAND_KEYS).map(([key, action]): [string, typeof action] => [`command+${key}`, action]));
  }
  const capOf = (key: string): string => {
    if (key.startsWith('command+')) return say(/Mac|iP/.test(navigator.userAgent) ? 'keyCapCommand' : 'keyCapControl', capOf(key.slice('command+'.length)));
    if (key.startsWith('shift+')) return say('keyCapShifted', capOf(key.slice('shift+'.length)));
    const name = NAMED_KEYS.get(key);
    return name ? say(name) : ARROWS.get(key) ?? capitalised(key);
  };
  return html`<div class="key-box" tabindex="0" role="group" aria-labelledby="toolsKeys"><dl class="key-list">${(Object.keys(STRINGS) as KeyString[]).map((name) => {
    const own = keys.filter(([, action]) => name === `keyOf${capitalised(String(action))}`);
    return own.length > 0 ? html`<div><dt>${say(name)}</dt><dd>${own.map(([key]) => html`<kbd dir="ltr">${capOf(key)}</kbd>`)}</dd></div>` : nothing;
  })}</dl></div>`;
}

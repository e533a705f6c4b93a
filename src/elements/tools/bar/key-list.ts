import { html, nothing, type TemplateResult } from 'lit';
import { SHORTCUTS, type Shortcuts } from '../../timeline/shortcuts.js';
import { TOOL_KEYS } from '../actions.js';
import type { Controls } from './controls.js';
import { STRINGS } from './key-strings.js';

type KeyString = keyof typeof STRINGS;

/** The other features' defaults, repeated here so that listing them does not load their code. */
const VIEW_KEYS: Shortcuts = { '+': 'zoomIn', '=': 'zoomIn', '-': 'zoomOut', '0': 'zoomToFit', '{': 'scrollBack', '}': 'scrollForward', 'f': 'follow', 'c': 'collapse' };
const MARKER_KEYS: Shortcuts = { n: 'nextMarker', p: 'previousMarker' };
const EDITING_KEYS: Shortcuts = { a: 'addMarker', f2: 'renameMarker', delete: 'deleteMarker' };

const ARROWS = new Map([['arrowleft', '←'], ['arrowright', '→'], ['arrowup', '↑'], ['arrowdown', '↓']]);
const NAMED_KEYS = new Map<string, KeyString>([
  [' ', 'keyCapSpace'], ['pageup', 'keyCapPageUp'], ['pagedown', 'keyCapPageDown'], ['home', 'keyCapHome'], ['end', 'keyCapEnd'], ['delete', 'keyCapDelete'],
]);

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The keys in force: the defaults, as the page's `shortcuts` changes them. */
export function keyList({ host }: Controls): TemplateResult {
  const say = host.speaker(STRINGS);
  const keys = Object.entries({ ...SHORTCUTS, ...TOOL_KEYS, ...VIEW_KEYS, ...(host.markers.length > 0 && MARKER_KEYS), ...(host.editable && EDITING_KEYS), ...host.shortcuts });
  const capOf = (key: string): string => {
    if (key.startsWith('shift+')) return say('keyCapShifted', capOf(key.slice('shift+'.length)));
    const name = NAMED_KEYS.get(key);
    return name ? say(name) : ARROWS.get(key) ?? capitalised(key);
  };
  return html`<div class="key-box" tabindex="0" role="group" aria-labelledby="toolsKeys"><dl class="key-list">${(Object.keys(STRINGS) as KeyString[]).map((name) => {
    const own = keys.filter(([, action]) => name === `keyOf${capitalised(String(action))}`);
    return own.length > 0 ? html`<div><dt>${say(name)}</dt><dd>${own.map(([key]) => html`<kbd dir="ltr">${capOf(key)}</kbd>`)}</dd></div>` : nothing;
  })}</dl></div>`;
}

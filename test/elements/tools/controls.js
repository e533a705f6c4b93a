// Finds and works a player's practice controls as a listener would.
import { mountPlayer, part, point, rendered, until } from '../stage.js';

export const loopOf = ({ loop, loopStart, loopEnd }) => [loop, loopStart, loopEnd];

/** Points at the player, and waits for the code that this loads. */
export async function touch(player) {
  player.dispatchEvent(new PointerEvent('pointerover'));
  await until(() => player.features.open.has('input') && player.features.open.has('region'));
  await rendered();
  return player;
}

export const mountTouched = async (attributes = '', options = {}) => touch(await mountPlayer({ attributes, ...options }));

export function control(player, name) {
  return [...player.shadowRoot.querySelectorAll('.toolbar :is(button, input), .loop-handle')].find((each) => (each.ariaLabel ?? each.textContent.trim()) === name);
}

export async function click(player, ...names) {
  for (const name of names) {
    (await until(() => control(player, name))).click();
    await player.updateComplete;
  }
}

/** A pointer event at a fraction of the timeline's width, by default on the ruler. */
export function pointAt(player, type, across, { target = part(player, 'seek'), down = 12, ...options } = {}) {
  const { left, top, width } = part(player, 'seek').getBoundingClientRect();
  point(target, type, 0, { clientX: left + width * across, clientY: top + down, ...options });
}

export async function drag(player, from, to, options) {
  for (const [type, across] of [['pointerdown', from], ['pointermove', to], ['pointerup', to]]) pointAt(player, type, across, options);
  await rendered();
}

export async function violations(element) {
  if (!window.axe) await new Promise((onload, onerror) => document.head.append(Object.assign(document.createElement('script'), { src: '/node_modules/axe-core/axe.min.js', onload, onerror })));
  return (await window.axe.run(element)).violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

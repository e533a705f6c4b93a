import { mount, mountPlayer, part, rendered, until } from '../stage.js';

/** A player of a minute's peaks, once the code for zooming has loaded. */
export async function mountZoomable(options) {
  const player = await mountPlayer(options);
  part(player, 'seek').dispatchEvent(new Event('pointerover', { bubbles: true, composed: true }));
  await until(() => player.view.range && (player.zoom === 1 || part(player, 'scrollbar')));
  await rendered();
  return player;
}

/** A player of a real file, which it has opened. */
export async function mountFile(file, attributes = '', strip = '') {
  const player = mount(`<multitrack-player ${attributes}><track-strip ${strip}></track-strip></multitrack-player>`);
  player.firstElementChild.srcObject = file;
  await until(() => player.readyState > 0);
  return player;
}

/** The times at the left and right edge, to a microsecond. */
export function edges({ visibleRange: { startSeconds, lengthSeconds } }) {
  return [startSeconds, startSeconds + lengthSeconds].map((seconds) => Number(seconds.toFixed(6)));
}

export async function violations(element) {
  if (!window.axe) await new Promise((onload, onerror) => { document.head.append(Object.assign(document.createElement('script'), { src: '/node_modules/axe-core/axe.min.js', onload, onerror })); });
  return (await window.axe.run(element)).violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

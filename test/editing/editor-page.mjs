// An editable player in a real page, and a mouse and a finger for it.
import { openMarkup } from '../access/featured-player.mjs';
import { SCRIPT, untilInPage } from '../pages/stage.mjs';

const strip = (label, cueOut) => `<track-strip label="${label}" src="/drums.mp3" peaks="/drums.dat"><track-clip cue-out="${cueOut}"></track-clip></track-strip>`;

/** Each track's clips in whole seconds, as `0-4,4-8`. */
export const spansOf = (page) => page.evaluate(() => window.player.tracks.map(({ clips }) => clips.map(({ start = 0, cueIn = 0, cueOut }) => [start, start + cueOut - cueIn].map(Math.round).join('-')).join()));

/** A place is a time, the index of a lane, and pixels below that lane's top. */
export function pointersOf(page) {
  const at = (seconds, lane = 0, down = 40) => page.evaluate(([time, index, pixels]) => {
    const { x, y, width } = window.shown('.lane')[index].getBoundingClientRect();
    const { startSeconds, lengthSeconds } = window.player.visibleRange;
    return [x + (width * (time - startSeconds)) / lengthSeconds, y + pixels];
  }, [seconds, lane, down]);
  const drag = async (from, to, key) => {
    await page.mouse.move(...await at(...from));
    await page.mouse.down();
    await page.mouse.move(...await at(...to), { steps: 2 });
    if (key) await page.keyboard.press(key);
    await page.mouse.up();
  };
  const touch = async (...places) => {
    const points = await Promise.all(places.map((place) => at(...place)));
    for (const [index, [x, y]] of points.entries()) await page.devTools.send('Input.dispatchTouchEvent', { type: index ? 'touchMove' : 'touchStart', touchPoints: [{ x, y }] });
    await page.devTools.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await page.evaluate(() => window.drawn());
  };
  return { at, drag, touch };
}

/** Clips from 0 to 8 and from 0 to 20. */
export async function openEditor(options) {
  const page = await openMarkup(`${SCRIPT}<main><multitrack-player id="player" editable preload="none">${strip('One', 8)}${strip('Two', 20)}</multitrack-player></main>`, options);
  await untilInPage(page, () => window.shown('.clip').length === 2 && ['.editing', '.marker-editor'].every((selector) => window.shown(selector).length));
  await page.waitForLoadState('networkidle');
  return { page, ...pointersOf(page) };
}

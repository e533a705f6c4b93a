import { describe, it } from 'node:test';
import { expect } from 'chai';
import { untilInPage, useBrowser } from '../pages/stage.mjs';
import { openFeatured, underEachTab } from './featured-player.mjs';

const CONTROLS = 'button, input, select, [role=slider], [role=scrollbar]';
/** The ruler's row and the lanes have no room for more than 24 px. */
const CRAMPED = '.view-controls button, .scrollbar';

const boxOf = (page, selector) => page.evaluate((each) => window.shown(each)[0].getBoundingClientRect().toJSON(), selector);
const middleOf = ({ x, y, width, height }) => ({ x: x + width / 2, y: y + height / 2 });
const stateOf = (page) => page.evaluate(() => {
  const { loopStart, loopEnd, visibleStart, zoom, currentTime, markers } = window.player;
  return { loopStart, loopEnd, visibleStart, zoom, currentTime, markerStart: markers[1].start, markerEnd: markers[1].end };
});

/** Puts fingers down, moves each sideways by its `by`, lifts them, and gives the names of what that changed. */
async function changedBy(page, ...fingers) {
  const before = await stateOf(page);
  const send = (type, share) => page.devTools.send('Input.dispatchTouchEvent', { type, touchPoints: type === 'touchEnd' ? [] : fingers.map(({ x, y, by = 0 }, id) => ({ x: x + by * share, y, id })) });
  await send('touchStart', 0);
  if (fingers[0].by) for (const share of [0.6, 0.8, 1]) await send('touchMove', share);
  await send('touchEnd');
  await page.evaluate(() => window.drawn());
  return Object.entries(await stateOf(page)).filter(([name, value]) => value !== before[name]).map(([name]) => name);
}

describe('operating a player with every feature', () => {
  useBrowser();

  it('has Tab go from top to bottom, to named controls whose focus shows, and out again', async () => {
    const page = await openFeatured({ strips: 1 });
    const stops = [];
    for (;;) {
      await page.keyboard.press('Tab');
      const stop = await page.evaluate(() => {
        const focused = window.shown(':focus').at(-1);
        return focused && { name: window.nameOf(focused).replace(/\s+/g, ' '), ring: parseFloat(getComputedStyle(focused).outlineWidth) };
      });
      if (!stop || stops.length > 60) break;
      expect(stop.ring, stop.name).to.be.at.least(2);
      stops.push(stop.name);
    }
    expect(stops).to.eql([
      'Play', 'Tools', 'Loop', 'Mute all', 'Volume',
      'Speed', 'Speed', 'Normal speed', 'A semitone down', 'A semitone up', 'Keep pitch', 'Backwards',
      'Undo', 'Redo', 'Split', 'Delete', 'Snap', 'Add files', 'Edit', 'Clip', 'Track', 'Mix', 'Project', 'Export',
      'Zoom out', 'Zoom in', 'Show all', 'Follow the playhead', 'Seek', 'Scroll the timeline', 'Loop start', 'Loop end', 'Start of Verse', 'Position of Verse', 'End of Verse',
      'Collapse: Microphone', 'Mute: Microphone', 'Solo: Microphone', 'Gain: Microphone', 'Pan: Microphone', 'Offset in seconds: Microphone', 'Clips: Microphone',
      'Add marker', 'Link neighbouring ends', 'Save as WebVTT', 'Save as JSON', 'Label', 'Start (s)', 'End (s)', 'Delete marker',
      '0:04 Verse 0:13', 'Play only Verse', 'Loop Verse',
    ]);
  });

  for (const [options, least] of [[{ width: 800 }, 24], [{ width: 800, touch: true }, 40], [{ width: 320, touch: true, strips: 1 }, 44]]) {
    it(`has uncovered targets of ${least} px with ${JSON.stringify(options)}`, async () => {
      const page = await openFeatured(options);
      await page.evaluate(() => window.shown('.more')[0]?.click());
      const faults = await underEachTab(page, ([selector, cramped, pixels]) => window.shown(selector).flatMap((control) => {
        const { x, y, width, height } = control.getBoundingClientRect();
        const isSmall = Math.min(width, height) < (control.matches(cramped) ? 24 : pixels) - 0.5;
        const isCovered = !control.matches('.seek') && !control.contains(control.getRootNode().elementFromPoint(x + width / 2, y + height / 2));
        return isSmall || isCovered ? [`${window.nameOf(control)}: ${width} × ${height}${isCovered ? ', covered' : ''}`] : [];
      }), [CONTROLS, CRAMPED, least]);
      expect(faults).to.eql([]);
    });
  }

  it('gives each gesture of a finger to one of markers, loop, zoom and seeking', async () => {
    const page = await openFeatured({ width: 360, touch: true });
    const seek = await boxOf(page, '.seek');
    const lane = { x: seek.x + seek.width / 2, y: seek.bottom - 45 };
    const drag = async (selector, by) => changedBy(page, { ...middleOf(await boxOf(page, selector)), by });
    expect(await changedBy(page, lane), 'a tap on a lane').to.eql(['currentTime']);
    expect(await drag('.loop-handle.to', 30), "the loop's end").to.eql(['loopEnd']);
    expect(await drag('.marker-handle[data-edge=end]', -30), "a marker's end").to.eql(['markerEnd']);
    expect(await drag('.flag[data-at="1"]', 30), "a marker's label").to.eql(['markerStart', 'markerEnd']);
    expect(await changedBy(page, { x: seek.x + 10, y: seek.y + 12, by: 200 }), 'the ruler').to.eql(['loopStart', 'loopEnd']);
    expect(await changedBy(page, { ...lane, by: -30 }), 'a swipe on a lane').to.eql(['visibleStart']);
    expect(await drag('.scroll-thumb', -30), 'the scrollbar').to.eql(['visibleStart']);
    expect(await changedBy(page, { ...lane, x: lane.x - 30, by: -40 }, { ...lane, x: lane.x + 30, by: 40 }), 'a pinch').to.eql(['visibleStart', 'zoom']);
  });

  it('does by clicks alone what dragging does', async () => {
    const page = await openFeatured();
    const seek = await boxOf(page, '.seek');
    const press = (role, name) => page.getByRole(role, { name, exact: true }).first().click();
    await press('tab', 'Loop');
    for (const [across, name] of [[0.1, 'Set start at the playhead'], [0.9, 'Set end at the playhead']]) {
      await page.mouse.click(seek.x + seek.width * across, seek.bottom - 45);
      await press('button', name);
    }
    await page.getByLabel('End (s)').fill('10');
    await page.getByLabel('Label').click();
    const state = await stateOf(page);
    expect([state.loopStart, state.loopEnd, state.markerEnd].map(Math.round)).to.eql([5, 17, 10]);
    const bar = await boxOf(page, '.scrollbar');
    await page.mouse.click(bar.right - 4, middleOf(bar).y);
    await untilInPage(page, () => window.player.visibleStart > 15);
  });
});

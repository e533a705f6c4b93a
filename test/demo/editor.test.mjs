import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, describe, it } from 'node:test';
import { expect } from 'chai';
import { makeStems, openPage, openSite, RATE, samplesFrom, until, untilInPage, useBrowser } from '../pages/stage.mjs';

const SONG = ['Drums', 'Bass', 'Keys', 'Lead'];
const STEM_SECONDS = 8;
const folder = mkdtempSync(join(tmpdir(), 'multitrack-editor-'));
const [voice, guitar] = await Promise.all(['voice', 'guitar'].map(async (name, index) => {
  const { files, mix } = await makeStems({ count: 1, seconds: STEM_SECONDS, firstSeed: index + 1 });
  writeFileSync(join(folder, `${name}.wav`), files['/1.wav']);
  return { path: join(folder, `${name}.wav`), samples: mix };
}));

const button = (page, name) => page.getByRole('button', { name, exact: true });
const press = async (page, ...names) => { for (const name of names) await button(page, name).click(); };
const lane = (page, label) => page.getByRole('listbox', { name: `Clips: ${label}`, exact: true });
const labelsIn = (page) => page.evaluate(() => window.player.tracks.map(({ label }) => label));
const projectIn = (page) => page.evaluate(() => JSON.parse(JSON.stringify(window.toProject(window.player))));
const canUndo = async (page) => await button(page, 'Undo').getAttribute('aria-disabled') === 'false';

/** The modules that it puts on `window` are only read from. */
async function untilOpen(page) {
  for (const name of ['Undo', 'Record', 'Project', 'Export']) await button(page, name).waitFor();
  await page.evaluate(async () => {
    const [{ Autosave, toProject }, { Recorder }] = await Promise.all([import('/dist/edit.js'), import('/dist/record.js')]);
    const player = document.querySelector('multitrack-player');
    Object.assign(window, { player, toProject, autosave: new Autosave(player), recorder: new Recorder(player) });
    await window.autosave.ready;
  });
  await untilInPage(page, () => window.player.tracks.every(({ duration }) => duration > 0));
}

async function openEditor(width = 1280) {
  const site = await openSite({}, { mounts: { '/dist': resolve(process.env.OUT_DIR || 'dist'), '/demo': resolve('demo') } });
  const page = await openPage(site, '');
  await page.setViewportSize({ width, height: 1200 });
  await page.goto(new URL('/demo/editor.html', page.url()).href);
  await untilOpen(page);
  return page;
}

async function reload(page) {
  await untilInPage(page, () => window.autosave.state === 'saved');
  await page.reload();
  await untilOpen(page);
}

async function dropFiles(page, files) {
  const { x, y, width, height } = await page.locator('[part=invitation]').boundingBox();
  const devTools = await page.context().newCDPSession(page);
  const drag = { x: x + width / 4, y: y + height / 2, data: { items: [], files, dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver', 'drop']) await devTools.send('Input.dispatchDragEvent', { type, ...drag });
}

/** The point at a time on a lane, so many pixels below its top. */
async function pointAt(page, label, seconds, pixels) {
  const [{ x, y, width }, duration] = await Promise.all([lane(page, label).boundingBox(), page.evaluate(() => window.player.duration)]);
  return [x + (width * seconds) / duration, y + pixels];
}

const clickTitle = async (page, label, seconds) => page.mouse.click(...await pointAt(page, label, seconds, 9));

async function enter(page, caption, text) {
  const field = page.locator('.panel').getByLabel(caption);
  await field.click();
  for (const key of ['ControlOrMeta+a', ...text, 'Enter']) await page.keyboard.press(key);
}

/** Records until the fake microphone, which beeps now and then, is seen in the take. */
async function record(page) {
  await press(page, 'Record');
  await until(() => page.locator('.take canvas').evaluateAll(([canvas]) => (
    canvas?.width > 0 && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height / 2 - 6).data.some(Boolean))), 'a beep');
  await press(page, 'Record');
  await untilInPage(page, () => !window.recorder.isRolling && !window.recorder.running && window.recorder.lastTake);
}

async function download(page, name) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFileSync(await file.path());
}

function channelsOfFloatWav(bytes) {
  const [format, data] = ['fmt ', 'data'].map((name) => bytes.indexOf(name) + 8);
  const count = bytes.readUInt16LE(format + 2);
  expect([bytes.readUInt32LE(format + 4), bytes.readUInt16LE(format + 14)], 'rate and bits').to.eql([RATE, 32]);
  const length = bytes.readUInt32LE(data - 4) / 4 / count;
  return Array.from({ length: count }, (_, channel) => Float32Array.from({ length }, (__, frame) => bytes.readFloatLE(data + 4 * (frame * count + channel))));
}

describe('the editor page', () => {
  useBrowser({ args: ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'] });
  after(() => rmSync(folder, { recursive: true, force: true }));

  it('exports exactly what was dropped in, cut, faded, recorded and not undone, after two reloads', async () => {
    const page = await openEditor();
    await press(page, 'Start empty');
    await dropFiles(page, [voice.path, guitar.path]);
    await lane(page, 'guitar').getByRole('option').waitFor();
    await untilInPage(page, (seconds) => window.player.duration === seconds, STEM_SECONDS);

    // Two seconds go from the voice, and the rest moves up. A drag chooses the track, and the fields make the range exact.
    await press(page, 'Edit');
    await page.mouse.move(...await pointAt(page, 'voice', 2.2, 70));
    await page.mouse.down();
    await page.mouse.move(...await pointAt(page, 'voice', 3.7, 70), { steps: 3 });
    await page.mouse.up();
    await enter(page, 'Select from (s)', '2');
    await enter(page, 'Select to (s)', '4');
    await press(page, 'Ripple delete', 'Clip');
    await clickTitle(page, 'guitar', 4);
    await enter(page, 'Fade in (s)', '1.5');
    await enter(page, 'Fade out (s)', '3');
    await page.getByLabel('Fade shape').selectOption('S-curve');

    await page.mouse.click(...await pointAt(page, 'guitar', 1, 70));
    const recordedFrom = await page.evaluate(() => window.player.currentTime);
    await record(page);
    const take = await samplesFrom(page, async () => (await new OfflineAudioContext(1, 1, 48000).decodeAudioData(await window.recorder.lastTake.file.arrayBuffer())).getChannelData(0));
    const kept = await projectIn(page);
    const takeClips = kept.tracks[2].clips;
    expect(takeClips[0].start, 'where the take starts').to.be.within(recordedFrom - 0.001, recordedFrom + 1);

    // A fader, a take over the voice and a deleted clip are three steps.
    await page.getByRole('slider', { name: /Gain.*guitar/ }).press('ArrowLeft');
    await press(page, 'Arm for recording: voice');
    await page.mouse.click(...await pointAt(page, 'guitar', 0.5, 70));
    await record(page);
    await clickTitle(page, 'guitar', 4);
    await page.keyboard.press('Delete');
    const spoiled = await projectIn(page);
    expect([spoiled.tracks[0].clips.some(({ file }) => file), spoiled.tracks[1].gain < 1, spoiled.tracks[1].clips]).to.eql([true, true, []]);
    await page.keyboard.press('ControlOrMeta+z');
    await press(page, 'Undo', 'Undo');
    expect(await projectIn(page), 'undone').to.eql(kept);

    for (const time of ['first', 'second']) {
      await reload(page);
      expect([await projectIn(page), await canUndo(page)], `after the ${time} reload`).to.eql([kept, false]);
    }

    await press(page, 'Export');
    await page.getByLabel('Format').selectOption('WAV, 32-bit float');
    const channels = channelsOfFloatWav(await download(page, 'Export file'));
    const framesOf = (seconds = 0) => Math.round(seconds * RATE);
    const recorded = new Float32Array(Math.max(framesOf(STEM_SECONDS), ...takeClips.map(({ start, cueIn, cueOut }) => framesOf(start) + framesOf(cueOut) - framesOf(cueIn))));
    for (const { start, cueIn, cueOut } of takeClips) recorded.set(take.subarray(framesOf(cueIn), framesOf(cueOut)), framesOf(start));
    expect(recorded.some((sample) => Math.abs(sample) > 0.05), 'the take has sound').to.equal(true);
    const sCurve = (share) => (1 - Math.cos(Math.PI * Math.max(0, Math.min(1, share)))) / 2;
    const expected = recorded.map((sample, frame) => sample + (voice.samples[frame < 2 * RATE ? frame : frame + 2 * RATE] ?? 0)
      + (guitar.samples[frame] ?? 0) * sCurve(frame / RATE / 1.5) * sCurve((STEM_SECONDS - frame / RATE) / 3));
    expect(channels.map(({ length }) => length)).to.eql([expected.length, expected.length]);
    for (const samples of channels) expect(samples.findIndex((sample, frame) => !(Math.abs(sample - expected[frame]) < 1e-4)), 'the first wrong frame').to.equal(-1);
    expect(page.uncaught).to.eql([]);
  });

  it('plays on through edits, and undoes one step at a time among clips and markers', async () => {
    const page = await openEditor();
    expect([await labelsIn(page), await canUndo(page)]).to.eql([SONG, false]);
    const counts = () => page.evaluate(() => [window.player.tracks[1].clips?.length ?? 1, window.player.markers?.length ?? 0]);
    await page.mouse.click(...await pointAt(page, 'Bass', 3, 70));
    await press(page, 'Loop', 'Play', 'Split', 'Add marker');
    await clickTitle(page, 'Bass', 1.5);
    await page.keyboard.press('Delete');
    const seen = [await counts()];
    for (const focus of [() => lane(page, 'Bass'), () => button(page, 'Add marker'), () => button(page, 'Pause')]) {
      await focus().press('ControlOrMeta+z');
      seen.push(await counts());
    }
    expect(seen).to.eql([[1, 1], [2, 1], [2, 0], [1, 0]]);
    const seconds = await page.evaluate(() => window.player.currentTime);
    await untilInPage(page, (before) => !window.player.paused && Math.abs(window.player.currentTime - before) > 0.2, seconds);
    expect(page.uncaught).to.eql([]);
  });

  it('stays empty after a reload, opens a saved project, and starts over with the song', async () => {
    const page = await openEditor();
    await page.mouse.click(...await pointAt(page, 'Keys', 10, 70));
    await press(page, 'Split', 'Project');
    const [project, buffer] = [await projectIn(page), await download(page, 'Save as file')];
    await press(page, 'Start empty', 'Undo');
    expect(await projectIn(page)).to.eql(project);
    await press(page, 'Redo');
    await reload(page);
    expect([await labelsIn(page), await canUndo(page)]).to.eql([[], false]);

    await press(page, 'Project');
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), press(page, 'Open…')]);
    await chooser.setFiles({ name: 'song.json', mimeType: 'application/json', buffer });
    await lane(page, 'Keys').getByRole('option').nth(1).waitFor();
    expect(await labelsIn(page)).to.eql(SONG);
    await press(page, 'Start over', 'Discard');
    await untilInPage(page, () => window.autosave.state === 'idle');
    expect(await page.evaluate(() => window.player.tracks.map(({ label, clips }) => [label, clips]))).to.eql(SONG.map((label) => [label, null]));
    expect(page.uncaught).to.eql([]);
  });

  it('edits the tracks of one MP4, whose strips show their parts to the page', async () => {
    const page = await openEditor();
    await press(page, 'Start empty');
    await dropFiles(page, [resolve('demo/media/song.mp4')]);
    await lane(page, 'Lead').getByRole('option').waitFor();
    await lane(page, 'Drums').press('Shift+X');
    await lane(page, 'Lead').press('Shift+PageUp');
    await reload(page);
    await lane(page, 'Lead').waitFor();
    expect(await page.evaluate(() => window.player.tracks.map(({ label, track }) => `${track} ${label}`))).to.eql(['2 Bass', '4 Lead', '3 Keys']);
    await page.addStyleTag({ content: 'multitrack-player::part(arm), multitrack-player::part(clip) { z-index: 77; }' });
    for (const part of ['arm', 'clip']) expect(await page.locator(`[part~=${part}]`).first().evaluate((element) => getComputedStyle(element).zIndex), part).to.equal('77');
  });

  it('keeps all of every panel inside it on a phone, and dims what cannot be pressed', async () => {
    const page = await openEditor(360);
    await press(page, 'Start empty');
    await dropFiles(page, [voice.path]);
    await lane(page, 'voice').waitFor();
    for (const opener of await page.locator('.bench .opener').all()) {
      await opener.click();
      const strays = await page.locator('.bench .panel').first().evaluate((panel) => {
        const outer = panel.getBoundingClientRect();
        const isOutside = ({ left, right, top, bottom, width }) => width > 1 && (left < outer.left || right > outer.right || top < outer.top || bottom > outer.bottom);
        return [...panel.querySelectorAll('button, input, select, p')].filter((element) => isOutside(element.getBoundingClientRect())).map(({ outerHTML }) => outerHTML);
      });
      expect(strays, await opener.textContent()).to.eql([]);
    }
    const [idle, ready] = await Promise.all(['Redo', 'Undo'].map((name) => button(page, name).evaluate((element) => getComputedStyle(element).color)));
    expect(idle).to.not.equal(ready);
  });
});

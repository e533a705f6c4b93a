import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { expect } from 'chai';
import { until, untilInPage } from '../pages/stage.mjs';
import { addFile, countIn, labelsIn, reload, untilState, useProfile } from './autosave-site.mjs';

const stage = useProfile();
const setGain = (page, gain) => page.evaluate((value) => { window.player.tracks[0].gain = value; }, gain);
const gainIn = (page) => page.evaluate(() => window.player.tracks[0].gain);
const button = (page, name) => page.getByRole('button', { name, exact: true });

describe('autosave', () => {
  it('brings edits and files back after a reload, before the markup or the project can play', async () => {
    stage.site.pages['/song.json'] = JSON.stringify({ version: 1, tracks: [{ src: '1.wav', label: 'Song' }] });
    const page = await stage.open('autosave autoplay project="/song.json"', {
      prepare: () => addEventListener('playing', () => { window.firstHeard ??= window.player.tracks.map(({ label }) => label); }, true),
    });
    await untilInPage(page, () => window.firstHeard?.join() === 'Song');
    expect(await page.evaluate(() => window.autosave.state)).to.equal('idle');
    await setGain(page, 0.25);
    await addFile(page, 'dropped.wav', 1.5);
    await untilState(page, 'saved');
    const saved = await page.evaluate(() => window.toProject(window.player));
    await reload(page);
    await untilInPage(page, () => window.firstHeard);
    expect(await page.evaluate(() => [window.wasRestored, window.firstHeard, window.player.duration, window.toProject(window.player)])).to.eql([true, ['Song', 'dropped.wav'], 1.5, saved]);
  });

  it('stores a file once, keeps it while undo may want it, and removes it after that', async () => {
    const page = await stage.open();
    await addFile(page, 'dropped.wav');
    await page.evaluate(() => window.player.addTrack({ clips: window.player.tracks[2].clips }) && window.autosave.save());
    await page.evaluate(() => {
      for (const track of window.player.tracks.slice(2)) window.player.removeTrack(track);
      return window.autosave.save();
    });
    expect(await countIn(page, 'files')).to.equal(1);
    await reload(page);
    await untilState(page, 'saved');
    expect([await countIn(page, 'files'), await countIn(page, 'works')]).to.eql([0, 1]);
  });

  it('keeps the work of two tabs apart', async () => {
    const first = await stage.open();
    await addFile(first, 'shared.wav');
    await untilState(first, 'saved');
    const second = await stage.open();
    await setGain(first, 0.5);
    await untilState(first, 'saved');
    await second.evaluate(() => window.player.removeTrack(window.player.tracks[2]));
    await untilState(second, 'saved');
    await reload(second);
    await untilState(second, 'saved');
    await reload(first);
    await untilInPage(first, () => window.player.readyState);
    expect([await labelsIn(second), await gainIn(second)]).to.eql([['One', 'Two'], 1]);
    expect([await gainIn(first), await first.evaluate(() => window.player.tracks[2].duration)]).to.eql([0.5, 0.5]);
  });

  it('makes a clip of the take that a killed tab was recording', async () => {
    const page = await stage.open('autosave recordable');
    await page.evaluate(async () => {
      const { Recorder } = await import('/dist/record.js');
      const context = new AudioContext();
      const [level, input] = [new ConstantSourceNode(context, { offset: 0.25 }), context.createMediaStreamDestination()];
      level.connect(input);
      level.start();
      window.player.currentTime = 0.5;
      navigator.mediaDevices.getUserMedia = async () => input.stream;
      await new Recorder(window.player).record();
    });
    await until(async () => await countIn(page, 'samples') >= 3);
    const crashed = page.waitForEvent('crash');
    (await stage.context.newCDPSession(page)).send('Page.crash').catch(() => undefined);
    await crashed;
    await page.close();
    const next = await stage.open('autosave');
    await untilState(next, 'saved');
    const take = await next.evaluate(async () => {
      const { srcObject, start } = window.player.tracks[2].clips[0];
      const buffer = await new OfflineAudioContext(1, 1, 48000).decodeAudioData(await srcObject.arrayBuffer());
      return { start, duration: buffer.duration, level: buffer.getChannelData(0).toSorted()[Math.floor(buffer.length * 0.8)] };
    });
    expect(take.start).to.be.closeTo(0.5, 0.2);
    expect(take.duration).to.be.above(0.2);
    expect(take.level).to.be.closeTo(0.25, 0.001);
    expect([await countIn(next, 'samples'), await countIn(next, 'files')]).to.eql([0, 1]);
  });

  it('lays recovered takes in place of what was under them, in the order of recording', async () => {
    const page = await stage.open('autosave editable');
    await untilInPage(page, () => window.player.duration === 1);
    await page.evaluate(async () => {
      window.player.tracks[0].offset = 2;
      await window.autosave.save();
      const { result: database } = await new Promise((resolve) => { indexedDB.open('multitrack-player').onsuccess = ({ target }) => resolve(target); });
      const transaction = database.transaction(['works', 'takes', 'samples'], 'readwrite');
      transaction.objectStore('works').getAll().onsuccess = ({ target: { result: [{ session, key, trackIds: [trackId] }] } }) => {
        // The database lists them by id, which is the other way round.
        [['b', 0.2], ['a', 0.4]].forEach(([id, start], order) => {
          transaction.objectStore('takes').put({ id, session, key, trackId, order, start, cueIn: 0, sampleRate: 48000, channels: 1, name: id }, id);
          transaction.objectStore('samples').put(new Blob([new Float32Array(0.4 * 48000)]), [id, 0]);
        });
      };
      await new Promise((resolve) => { transaction.oncomplete = resolve; });
    });
    await reload(page);
    const [spans, canUndo] = await page.evaluate(() => {
      const editor = new window.Editor(window.player);
      const clips = editor.clipsOf(window.player.tracks[0]).toSorted((a, b) => a.start - b.start);
      return [clips.map(({ start, end, options: { label = 'old' } }) => `${label} ${start.toFixed(3)} ${end.toFixed(3)}`), editor.canUndo];
    });
    expect([spans, canUndo]).to.eql([['old 2.000 2.204', 'b 2.200 2.404', 'a 2.400 2.800', 'old 2.796 3.000'], false]);
  });

  it('has nothing to undo after a project URL or a restore, and then one step for one change', async () => {
    stage.site.pages['/song.json'] = JSON.stringify({ version: 1, markers: [{ start: 0.5 }], tracks: [{ src: '1.wav', label: 'Song', clips: [{ start: 1 }] }] });
    const page = await stage.open('autosave editable project="/song.json"', { prepare: () => { window.stepsOf = (editor) => { let count = 0; for (; editor.canUndo; count++) editor.undo(); return count; }; } });
    for (const gain of [0.5, 0.25]) {
      await untilInPage(page, () => window.player.duration === 2);
      await button(page, 'Undo').waitFor();
      await setGain(page, 0.1);
      expect(await page.evaluate(() => window.stepsOf(new window.Editor(window.player)))).to.equal(1);
      expect([await labelsIn(page), await gainIn(page)]).to.eql([['Song'], gain === 0.5 ? 1 : 0.5]);
      await setGain(page, gain);
      await page.evaluate(() => window.autosave.save());
      await reload(page);
    }
  });

  it('reports a full quota, and goes on when there is room', async () => {
    const page = await stage.open();
    const devtools = await stage.context.newCDPSession(page);
    const origin = new URL(page.url()).origin;
    await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 300_000 });
    await addFile(page, 'large.wav', 4);
    await untilState(page, 'full');
    expect(await page.getByRole('alert').filter({ hasText: 'storage is full' }).count()).to.equal(1);
    expect(await page.evaluate(() => [window.errorCount, window.autosave.error.cause.name])).to.eql([1, 'QuotaExceededError']);
    expect([await countIn(page, 'works'), await countIn(page, 'files')]).to.eql([1, 0]);
    await devtools.send('Storage.overrideQuotaForOrigin', { origin });
    await untilState(page, 'saved');
    expect(await countIn(page, 'files')).to.equal(1);
  });

  it('reports a blocked IndexedDB, plays all the same, and saves once it can', async () => {
    const page = await stage.open('autosave', { prepare: () => { indexedDB.open = () => { throw new DOMException('Denied.', 'SecurityError'); }; } });
    await page.getByText('storage cannot be used').waitFor();
    await page.evaluate(() => window.player.play());
    await page.evaluate(() => delete indexedDB.open);
    await setGain(page, 0.5);
    await untilState(page, 'saved');
  });
});

describe('the project panel', () => {
  it('saves a project and its audio, starts over, and opens them again', async () => {
    const page = await stage.open('autosave editable');
    const download = async (name) => {
      const [file] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
      return { name: file.suggestedFilename(), mimeType: '', buffer: readFileSync(await file.path()) };
    };
    const choose = async (name, files) => (await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]))[0].setFiles(files);
    await addFile(page, 'take.wav');
    await setGain(page, 0.5);
    await button(page, 'Project').click();
    const [project, audio] = [await download('Save as file'), await download('Save audio files')];
    expect([project.name, audio.name]).to.eql(['project.json', 'take.wav']);

    await button(page, 'Start over').click();
    await button(page, 'Discard').click();
    await untilState(page, 'idle');
    expect([await labelsIn(page), await gainIn(page), await countIn(page, 'works'), await countIn(page, 'files')]).to.eql([['One', 'Two'], 1, 0, 0]);
    await reload(page);

    await button(page, 'Project').click();
    await choose('Open…', { ...project, buffer: Buffer.from('{"version":1,"tracks":[{"gain":"x"}]}') });
    await page.getByText('project.json cannot be opened: tracks[0].gain').waitFor();
    await choose('Open…', project);
    await page.getByText('Missing audio: take.wav').waitFor();
    await page.addScriptTag({ url: '/axe/axe.min.js' });
    expect(await page.evaluate(async () => (await window.axe.run({ fromShadowDom: ['#player', '.project, .project-notice'] })).violations.map(({ id }) => id))).to.eql([]);
    await choose('Find files…', audio);
    await untilInPage(page, () => window.player.tracks[2].duration === 0.5 && !window.player.tracks[2].error);
    expect([await labelsIn(page), await gainIn(page)]).to.eql([['One', 'Two', 'take.wav'], 0.5]);
  });
});

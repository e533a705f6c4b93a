import { describe, it } from 'node:test';
import { expect } from 'chai';
import { makeStems, openPage, openSite, PLAIN_HOST, playerOf, RATE, samplesFrom, SCRIPT, untilInPage, useBrowser } from '../pages/stage.mjs';

const { files, mix } = await makeStems({ count: 1, seconds: 30 });

/** Keeps what was asked of `getUserMedia` and what it gave. `refusal` names an error to answer with. */
function watchMicrophone() {
  const { mediaDevices } = navigator;
  const ask = mediaDevices?.getUserMedia.bind(mediaDevices);
  window.opened = [];
  if (!ask) return;
  mediaDevices.getUserMedia = async (constraints) => {
    if (window.refusal) throw new DOMException('Refused.', window.refusal);
    const stream = await ask(constraints);
    window.opened.push(stream.getAudioTracks()[0]);
    return stream;
  };
}

async function findRecorder(page) {
  await page.locator('[part~=record]').waitFor();
  await page.evaluate(async () => { window.recorder = new (await import('/dist/record.js')).Recorder(window.player); });
}

async function openStudio(urls = ['/1.wav'], options = {}) {
  const page = await openPage(await openSite(files), SCRIPT + playerOf(urls, 'recordable'), { prepare: watchMicrophone, ...options });
  await findRecorder(page);
  return page;
}

const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const statesOfMicrophones = (page) => page.evaluate(() => window.opened.map(({ readyState }) => readyState));

describe('the recording controls', () => {
  useBrowser({ args: ['--use-fake-device-for-media-stream', '--use-fake-ui-for-media-stream'] });

  it('record the unprocessed microphone into an empty player, show the take as it grows, and release the microphone', async () => {
    const page = await openStudio([]);
    await press(page, 'Record');
    await untilInPage(page, () => {
      const canvas = window.player.shadowRoot.querySelector('track-strip')?.shadowRoot.querySelector('.take canvas');
      // The fake microphone beeps now and then, which draws far from the middle.
      return canvas?.width > 0 && canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height / 2 - 4).data.some(Boolean);
    });
    await untilInPage(page, () => parseInt(window.player.shadowRoot.querySelector('.input-level').style.getPropertyValue('--_peak')) > 50);
    expect(await page.evaluate(() => window.opened[0].getSettings())).to.include({ echoCancellation: false, noiseSuppression: false, autoGainControl: false });
    await press(page, 'Record');
    await untilInPage(page, () => window.recorder.state === 'idle' && window.player.tracks[0].channels === 1);
    const samples = await samplesFrom(page, async () => new Float32Array(await window.recorder.lastTake.file.slice(58).arrayBuffer()));
    expect(samples.some((sample) => Math.abs(sample) > 0.05)).to.equal(true);
    expect(await statesOfMicrophones(page)).to.eql(['ended']);
    expect(page.uncaught).to.eql([]);
  });

  it('choose a device, keep the take when it is unplugged, and remember the correction', async () => {
    const page = await openStudio();
    await press(page, 'Arm for recording: 1');
    await press(page, 'Input');
    await page.getByLabel('Device').selectOption({ label: 'Fake Audio Input 2' });
    await untilInPage(page, () => window.opened.at(-1)?.label === 'Fake Audio Input 2' && window.opened[0].readyState === 'ended');
    await page.getByLabel('Correction (ms)').fill('12.5');
    await press(page, 'Record');
    await untilInPage(page, () => window.player.currentTime > 0.3);
    await page.evaluate(() => window.opened.at(-1).stop());
    expect(await page.getByRole('alert').textContent()).to.include('unplugged');
    await untilInPage(page, () => window.recorder.state === 'idle');
    expect(await page.evaluate(() => [window.recorder.error.reason, window.recorder.lastTake.start, window.recorder.lastTake.end > 0.3])).to.eql(['input-ended', 0, true]);
    expect(page.uncaught).to.eql([]);
    await page.reload();
    await findRecorder(page);
    expect(await page.evaluate(() => window.recorder.correction)).to.equal(0.0125);
  });

  it('keep the take and release the microphone when the player is removed', async () => {
    const page = await openStudio();
    await press(page, 'Record');
    await untilInPage(page, () => window.player.currentTime > 0.2);
    await page.evaluate(() => (window.removed = window.player).remove());
    await untilInPage(page, () => window.recorder.state === 'idle');
    expect(await page.evaluate(() => window.removed.tracks[1].clips[0].srcObject === window.recorder.lastTake.file)).to.equal(true);
    expect([await statesOfMicrophones(page), page.uncaught]).to.eql([['ended'], []]);
  });

  it('explain each refusal, and make no track', async () => {
    const page = await openStudio();
    for (const [refusal, reason, words] of [['NotAllowedError', 'permission-denied', 'blocked'], ['NotFoundError', 'no-device', 'No microphone'], ['NotReadableError', 'device-busy', 'other programs']]) {
      await page.evaluate((name) => { window.refusal = name; }, refusal);
      await press(page, 'Record');
      expect(await page.getByRole('alert').textContent()).to.include(words);
      expect(await page.evaluate(() => [window.recorder.error.reason, window.recorder.state, window.player.tracks.length])).to.eql([reason, 'idle', 1]);
      await press(page, 'Dismiss');
      await page.getByRole('alert').waitFor({ state: 'detached' });
    }
    expect(page.uncaught).to.eql([]);
  });

  it('say on plain http that the microphone needs https, and still record other sound in its place', async () => {
    const page = await openStudio(['/1.wav'], { host: PLAIN_HOST });
    await press(page, 'Record');
    expect(await page.getByRole('alert').textContent()).to.include('https');
    await page.evaluate(() => { Object.assign(window.recorder, { input: window.player.tracks[0].output, channels: 1 }); });
    await press(page, 'Record');
    await untilInPage(page, () => window.player.currentTime > 1.5);
    const clips = await page.evaluate(async () => (await window.recorder.stop()).track.clips.map(({ start, cueIn, cueOut }) => [start, cueIn, cueOut]));
    const samples = await samplesFrom(page, async () => new Float32Array(await window.recorder.lastTake.file.slice(58).arrayBuffer()));
    // A busy page loses input here, and the mixer fades at each wait, so only most of the sound can be asked to match.
    const errors = clips.flatMap((clip) => {
      const [start, cueIn, cueOut] = clip.map((seconds) => Math.round(seconds * RATE));
      return [...samples.subarray(cueIn, cueOut)].flatMap((sample, i) => (sample ? [Math.abs(sample - mix[start + i])] : []));
    });
    expect(errors.filter((error) => error < 1e-6).length).to.be.above(Math.max(RATE / 10, errors.length / 2));
    expect(page.uncaught).to.eql([]);
  });
});

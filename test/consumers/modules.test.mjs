import { describe, it } from 'node:test';
import { expect } from 'chai';
import { RATE, samplesFrom, untilInPage } from '../pages/stage.mjs';
import { matchDb } from '../support/signal.js';
import { mixOf } from './media.mjs';
import { useProject } from './project.mjs';
import { useVisits, visit } from './visiting.mjs';

describe('the opt-in modules in a bundle, without Tone.js', () => {
  const project = useProject('examples/webpack', 'test/consumers/modules');
  useVisits();

  it('show their controls, edit, run an effect in the worklet, and export MP3', async () => {
    expect(await project.run('npm run build -- --no-performance')).to.include('compiled successfully');
    const { page, problems } = await visit((await project.serve('.')).origin);
    for (const name of ['Undo', 'Record', 'Metronome', 'Mix', 'Export']) await page.getByRole('button', { name, exact: true }).waitFor();
    await untilInPage(page, () => window.player.duration > 0);
    const rendered = await samplesFrom(page, async () => {
      const editor = new window.Editor(window.player);
      editor.select({ range: { start: 0, end: 2 } });
      editor.rippleDelete();
      window.player.tracks[0].gain = 0.5;
      window.effectsOf(window.player).add('limiter 0dB');
      return (await window.renderMix(window.player, { start: 1, end: 2 })).getChannelData(0);
    });
    expect(matchDb(rendered, (await mixOf(['drums'])).subarray(3 * RATE, 4 * RATE))).to.be.above(80);
    const decoded = await samplesFrom(page, async (rate) => {
      const file = await window.exportMix(window.player, { format: 'mp3', bitrate: 320_000, start: 1, end: 2 });
      return (await new OfflineAudioContext(1, 1, rate).decodeAudioData(await file.arrayBuffer())).getChannelData(0);
    }, RATE);
    expect(matchDb(decoded, rendered)).to.be.above(15);
    expect(problems).to.eql([]);
  });
});

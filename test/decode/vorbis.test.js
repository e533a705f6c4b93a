import { expect } from 'chai';
import fc from 'fast-check';
import { PlanarBuffer } from '../../src/decode/planar-buffer.js';
import { vorbisDecoders } from '../../src/decode/vorbis/vorbis-decoder.js';
import { openFixture, readFrames } from '../support/decode-fixture.js';
import { loadPackets, peakError } from './packet-track.js';

const open = async (name, options) => (await openFixture(`decode/${name}`, options)).tracks[0];

describe('the Vorbis decoder', () => {
  it('gives the samples that the browser gives for stereo, without its help', async () => {
    const decodeFile = () => Promise.reject(new Error('This browser has no Vorbis.'));
    const [own, browsers] = await Promise.all([{ withoutWebCodecs: true, decodeFile }, {}].map(async (options) => readFrames(await open('stereo.ogg', options))));
    expect(own[0]).to.have.length(144000);
    expect(peakError(own, browsers)).to.be.below(1e-6);
  });

  it('gives the same surround samples after a seek', async () => {
    const track = await open('surround.ogg');
    const whole = await readFrames(track);
    expect(peakError(await readFrames(track, 15001), whole.map((plane) => plane.subarray(15001)))).to.equal(0);
  });

  it('keeps the length of packets that are cut short', async () => {
    const { config, packets } = await loadPackets('surround.ogg');
    const output = new PlanarBuffer(config.channels);
    vorbisDecoders(config)().decode(packets.map((packet) => ({ ...packet, data: packet.data.subarray(0, 20) })), output);
    expect(output.frameCount).to.equal(packets.reduce((sum, { frameCount }) => sum + frameCount, 0));
  });

  it('refuses damaged headers, or decodes a bounded amount with them', async () => {
    const { config, packets } = await loadPackets('vorbis-3.ogg');
    let refusedCount = 0;
    fc.assert(fc.property(fc.integer({ min: 56, max: config.description.length - 1 }), fc.nat(255), (at, value) => {
      const decoders = vorbisDecoders({ ...config, description: config.description.with(at, value) });
      const output = new PlanarBuffer(config.channels);
      decoders?.().decode(packets.slice(0, 4), output);
      expect(output.frameCount).to.be.at.most(3 * 1024);
      refusedCount += Number(!decoders);
    }), { seed: 3, numRuns: 60 });
    expect(refusedCount).to.be.within(1, 59);
  });
});

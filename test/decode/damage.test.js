import { expect } from 'chai';
import { decodeTrack, readFrames } from '../support/decode-fixture.js';
import { BOTH_WAYS, loadPackets, packetTrack, peakError } from './packet-track.js';

const spoil = (packet) => ({ ...packet, data: packet.data.map(() => 0xff) });

for (const [way, options] of BOTH_WAYS) {
  describe(`damage, through ${way}`, () => {
    const decode = async (media, from) => readFrames(await decodeTrack(packetTrack(media), options), from);

    for (const [name, recoveryFrames] of [['stereo.m4a', 1024], ['stereo.mp3', 5 * 1152], ['stereo.ogg', 4096], ['stereo.opus', 24000], ['stereo.flac', 0]]) {
      it(`costs ${name} one packet and not the lock, also when a seek lands just after it`, async () => {
        const { config, packets } = await loadPackets(name);
        const clean = await decode({ config, packets });
        const index = packets.length >> 1;
        const { frame, frameCount } = packets[index];
        const media = { config, packets: packets.with(index, spoil(packets[index])) };
        const damaged = await decode(media);
        const recovered = frame + frameCount + recoveryFrames;
        expect(damaged[0]).to.have.length(clean[0].length);
        expect(peakError(damaged, clean, 0, frame), 'before').to.be.below(1e-5);
        expect(damaged[0].subarray(frame, frame + frameCount).filter(Boolean), 'within').to.have.length(0);
        expect(peakError(damaged, clean, recovered), 'after').to.be.below(1e-5);
        expect(peakError(await decode(media, recovered), clean.map((plane) => plane.subarray(recovered))), 'after a seek').to.be.below(1e-5);
      });
    }

    it('plays a track that begins with damage', async () => {
      const { config, packets } = await loadPackets('stereo.m4a');
      const damaged = await decode({ config, packets: packets.map((packet, index) => (index < 18 ? spoil(packet) : packet)) });
      expect(damaged[0].subarray(0, 18 * 1024).filter(Boolean)).to.have.length(0);
      expect(peakError(damaged, await decode({ config, packets }), 19 * 1024)).to.be.below(1e-6);
    });

    it('cuts a last packet that is declared short, and survives an empty one', async () => {
      const { config, packets } = await loadPackets('stereo.m4a');
      const clean = await decode({ config, packets });
      const odd = await decode({ config, packets: packets.slice(0, 12).with(3, { ...packets[3], data: new Uint8Array(0) }).with(11, { ...packets[11], frameCount: 100 }) });
      expect(odd[0]).to.have.length(11 * 1024 + 100);
      expect(peakError(odd, clean, 5 * 1024, 11 * 1024 + 100)).to.be.below(1e-6);
    });

    it('is an error when nothing decodes', async () => {
      const { config, packets } = await loadPackets('stereo.m4a');
      const error = await decode({ config, packets: packets.map(spoil) }).catch((thrown) => thrown);
      expect(error.reason).to.equal('damaged');
      expect(error.message).to.contain('fixture');
    });

    it('keeps the lock where mono and stereo MP3 were joined', async () => {
      const [stereo, mono] = await Promise.all(['stereo.mp3', 'mono.mp3'].map(loadPackets));
      const packets = [...stereo.packets.slice(0, 20), ...mono.packets].map((packet, index) => ({ ...packet, frame: index * 1152 }));
      const [alone] = await decode(mono);
      const joined = await decode({ config: stereo.config, packets });
      expect(peakError(joined, await decode(stereo), 0, 20 * 1152)).to.be.below(1e-6);
      expect(peakError(joined.map((plane) => plane.subarray(20 * 1152)), [alone, alone], 2 * 1152)).to.be.below(1e-6);
    });
  });
}

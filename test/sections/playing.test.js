import { expect } from 'chai';
import { Sections } from '../../src/music.js';
import { closePlayers, listenTo, makeRecorder, makePlayer, nextEvent, RATE, testContext, until } from '../support/listening.js';
import { mediaSite } from '../support/media-site.js';
import { countingFile, expectFrames, expectGap, offGrid, runsOf } from './heard-route.js';

const TYPES = ['queue', 'cancel', 'change', 'repeat', 'grouprepeat', 'beat', 'end'];

async function band(options, seconds = 6) {
  const made = await listenTo({ audioContext: await testContext(), ...!options.src && { srcObject: await countingFile(seconds) }, ...options });
  const sections = new Sections(made.player);
  const told = [];
  for (const type of TYPES) sections.addEventListener(type, (event) => told.push(Object.assign(event, { lateness: made.player.audioContext.currentTime - event.contextTime })));
  const story = (...types) => told.filter(({ type }) => types.includes(type)).map(({ type, to }) => `${type} ${to?.name ?? '-'}`);
  return { ...made, sections, told, story };
}

describe('a player with sections', () => {
  let site;
  afterEach(async () => {
    closePlayers();
    await site?.close();
    site = undefined;
  });

  it('jumps and stops on their frames while it streams over a slow link', async () => {
    site = await mediaSite({ mbps: 8, latencyMs: 40 });
    await site.put('long.wav', await countingFile(40));
    const { player, sections, recorder, story } = await band({ src: site.url('long.wav'), sections: 'a 0 1 grain=0.25 fade=0; b 30 31 grain=0.25 fade=0' });
    await player.play();
    expect(await sections.jump('b')).to.equal(true);
    expect(sections.current.name).to.equal('b');
    expect(player.currentTime).to.be.within(30, 31);
    const [stopped] = await Promise.all([sections.stop(), nextEvent(player, 'ended')]);
    await recorder.wait(0.05);
    const runs = runsOf(recorder.samples());
    const first = runs.findIndex(({ from }) => from >= 30 * RATE);
    expectFrames(player, [offGrid(runs[first - 1].to, 12_000), runs[first].from, offGrid(runs.at(-1).to, 12_000)], [0, 30 * RATE, 0]);
    expectGap(player, runs[first - 1], runs[first], 0);
    expect([stopped, sections.current, player.ended]).to.eql([true, null, true]);
    expect(story('queue', 'cancel', 'change', 'end')).to.have.members(['change a', 'queue b', 'change b', 'queue -', 'end -']);
    expect(await site.bytesSent('long.wav')).to.be.below(20 * RATE * 4);
  });

  it('starts at the flow\'s first section, tells of each beat and change with its context time, and starts there again', async () => {
    const { player, sections, recorder, told, story } = await band({ bpm: 480, sections: 'a 0 1m once fade=0; b 4m 5m once fade=0', flow: 'b 2x(a)' });
    await player.play();
    await nextEvent(player, 'ended');
    await recorder.wait(0.05);
    const runs = runsOf(recorder.samples());
    expectFrames(player, runs.map(({ to }) => to), [2.5 * RATE, 0.5 * RATE, 0.5 * RATE]);
    expect(story('change', 'grouprepeat', 'end')).to.eql(['change b', 'change a', 'grouprepeat a', 'change a', 'end -']);
    expect(told.filter(({ type }) => type === 'beat').every(({ total }) => total === 4)).to.equal(true);
    const [, second, third] = told.filter(({ type }) => type === 'change').map(({ contextTime }) => Math.round(contextTime * RATE));
    if (!player.stats.underruns) expect(third - second).to.equal(runs[2].at - runs[1].at);
    expect(Math.min(...told.map(({ lateness }) => lateness)), 'no event comes early').to.be.above(-0.003);
    // Beats that a frozen page has missed are left out.
    if (told.every(({ lateness }) => lateness < 0.5)) expect(told.filter(({ type }) => type === 'beat').map(({ count }) => count).join('')).to.equal('123412341234');
    const [again] = await Promise.all([nextEvent(sections, 'change'), player.play()]);
    expect(again.to.name).to.equal('b');
  });

  it('takes back or replaces what is queued, and keeps it through a pause but not a seek', async () => {
    const { player, sections, story } = await band({ sections: 'a 0 30; b 30 31; c 31 32' }, 32);
    await player.play();
    const first = sections.continue();
    await nextEvent(sections, 'queue');
    expect(sections.queued).to.deep.include({ action: 'continue', at: 30, to: sections.list[1] });
    expect([sections.cancel(), await first, sections.queued, sections.cancel()]).to.eql([true, false, null, false]);
    const second = sections.stop();
    await nextEvent(sections, 'queue');
    const third = sections.jump('c');
    expect(await second).to.equal(false);
    player.pause();
    await player.play();
    expect(sections.queued.to.name).to.equal('c');
    player.currentTime = 30.2;
    expect(await third).to.equal(false);
    await nextEvent(sections, 'repeat');
    expect(sections.current.name).to.equal('b');
    expect(story('queue', 'cancel')).to.eql(['queue b', 'cancel b', 'queue -', 'cancel -', 'queue c', 'cancel c']);
  });

  it('plays its flow round with loop while the page is frozen, and still stops when told', async () => {
    const { player, sections, recorder } = await band({ loop: true, sections: 'a 0 0.1 once fade=0; b 2 2.1 once fade=0' });
    await player.play();
    for (const end = performance.now() + 500; performance.now() < end;);
    expect(await sections.stop()).to.equal(true);
    await until(() => player.paused);
    await recorder.wait(0.3);
    const ends = runsOf(recorder.samples()).map(({ to }) => to);
    expect(ends.length).to.be.above(2);
    expectFrames(player, ends, ends.map((_, index) => (index % 2 ? 100_800 : 4800)));
    expect([player.paused, sections.current]).to.eql([true, null]);
  });

  it('takes a later grain if the plan reaches the mixer too late', async () => {
    const { player, sections, recorder } = await band({ sections: 'a 0 30 grain=0.125 fade=0; b 31 32 fade=0' }, 32);
    await player.play();
    await until(() => player.buffered.length && player.buffered.end(0) > 31.9);
    const { link } = player.model;
    link.steer = (...details) => {
      delete link.steer;
      const { send } = link.session;
      link.session.send = (...message) => {
        link.session.send = send;
        for (const end = performance.now() + 700; performance.now() < end;);
        return send.apply(link.session, message);
      };
      link.steer(...details);
    };
    expect(await sections.jump('b')).to.equal(true);
    await recorder.hear(0.1);
    const runs = runsOf(recorder.samples());
    const first = runs.findIndex(({ from }) => from >= 31 * RATE);
    expect(first).to.be.above(0);
    expectFrames(player, [offGrid(runs[first - 1].to, 6000), runs[first].from], [0, 31 * RATE]);
    expect(runs[first - 1].to).to.be.below(30 * RATE);
  });

  it('moves at once while paused, refuses an unknown name, and stands aside backwards', async () => {
    const { player, sections } = await band({ sections: 'a 0 0.3; b 0.3 0.6; c 0.6 1' });
    expect([await sections.jump('C'), player.currentTime]).to.eql([true, 0.6]);
    expect((await sections.jump('d').catch((error) => error)).message).to.include('"d"');
    player.playbackRate = -2;
    await player.play();
    expect(await sections.continue()).to.equal(false);
    await until(() => player.paused);
    expect([player.currentTime, sections.current.name]).to.eql([0, 'a']);
  });

  it('plays straight through once the sections are taken away', async () => {
    const recorder = await makeRecorder();
    const { player } = makePlayer({ audioContext: await testContext(), destination: recorder.node, srcObject: await countingFile(1), sections: 'a 0 0.2' });
    await player.play();
    await nextEvent(new Sections(player), 'repeat');
    player.sections = null;
    await nextEvent(player, 'ended');
    await recorder.wait(0.05);
    expectFrames(player, [runsOf(recorder.samples()).at(-1).to], [RATE]);
  });
});

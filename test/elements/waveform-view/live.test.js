import { expect } from 'chai';
import { triggerTrace } from '../../../src/elements/waveform-view/live/scope-trigger.js';
import { part, rendered, unmountAll, until } from '../stage.js';
import { accessibilityFaults, framesAskedFor, mountSong, sine, soundUrl } from './sounds.js';

/** The highest inked pixel: how far across and how far up it lies, from 0 to 1. */
function summit(view) {
  const canvas = part(view, view.mode);
  if (!canvas?.width) return {};
  const pixel = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.findIndex((value, index) => index % 4 === 3 && value > 127) >> 2;
  return pixel < 0 ? {} : { across: (pixel % canvas.width) / canvas.width, up: 1 - Math.floor(pixel / canvas.width) / canvas.height };
}

const isNear = (value, expected) => Math.abs(value - expected) < 0.03;
const placeOf = (hertz) => Math.log10(hertz / 20) / 3;

describe('live views', () => {
  let tones;
  before(async () => {
    tones = await Promise.all([sine(200, 0.5), sine(3000, 0.05)].map((sound) => soundUrl([sound], { seconds: 5 })));
  });
  afterEach(unmountAll);

  it('make no audio context before play', async () => {
    const { player, views } = mountSong(tones, '<waveform-view for="song" mode="scope"></waveform-view><waveform-view for="song" mode="spectrum" track="1"></waveform-view>', 'meters');
    await until(() => player.duration && isNear(summit(views[0]).up, 0.5) && part(views[1], 'spectrum') && part(player, 'output-meter'));
    expect(player.core.model.graph).to.equal(undefined);
    for (const view of views) expect(await accessibilityFaults(view)).to.eql([]);
  });

  it('show a tone at its frequency and level, for the mix or one track', async () => {
    const { player, views: [mix, second] } = mountSong(tones, '<waveform-view for="song" mode="spectrum"></waveform-view><waveform-view for="song" mode="spectrum" track="2"></waveform-view>', 'loop');
    await player.play();
    await until(() => isNear(summit(mix).across, placeOf(200)) && isNear(summit(mix).up, 1 - 6 / 90));
    await until(() => isNear(summit(second).across, placeOf(3000)) && isNear(summit(second).up, 1 - 26 / 90));
    player.tracks[0].muted = true;
    await until(() => isNear(summit(mix).across, placeOf(3000)));
  });

  it('draw the same trace in two scopes, and ask for no frames while paused or out of view', async () => {
    const { player, views } = mountSong([tones[0]], '<waveform-view for="song" mode="scope"></waveform-view>'.repeat(2), 'loop');
    await player.play();
    await until(() => views.every((view) => isNear(summit(view).up, 0.75)));
    expect(part(views[0], 'scope').toDataURL()).to.equal(part(views[1], 'scope').toDataURL());
    expect(await framesAskedFor()).to.be.above(0);
    for (const view of views) view.style.translate = '0 -5000px';
    await until(() => views.every(({ frame }) => !frame.onScreen));
    expect(await framesAskedFor()).to.equal(0);
    for (const view of views) view.style.translate = '';
    player.pause();
    await until(() => isNear(summit(views[0]).up, 0.5));
    expect(await framesAskedFor()).to.equal(0);
  });

  it('change mode, and go on after a move and a return to the page', async () => {
    const { player, views: [view] } = mountSong([tones[0]], '<waveform-view for="song"></waveform-view>', 'loop');
    await player.play();
    await until(() => part(view, 'waveform'));
    view.mode = 'scope';
    await until(() => isNear(summit(view).up, 0.75));
    view.remove();
    await rendered();
    expect(await framesAskedFor()).to.equal(0);
    view.mode = 'spectrum';
    player.before(view);
    await until(() => isNear(summit(view).across, placeOf(200)));
  });
});

describe("the scope's trigger", () => {
  it('holds still a tone that rises through zero several times in a cycle', () => {
    const rich = (seconds) => sine(110, 0.3)(seconds) + sine(330, 0.5)(seconds + 0.0004);
    const trace = new Float32Array(1200);
    const traces = [0, 1601, 3000, 4777, 9001].map((start) => {
      triggerTrace(Float32Array.from({ length: 3120 }, (_, frame) => rich((start + frame) / 48_000)), trace);
      return trace.slice();
    });
    expect(Math.max(...traces[0])).to.be.above(0.6);
    for (const later of traces) expect(Math.max(...later.map((sample, index) => Math.abs(sample - traces[0][index])))).to.be.below(0.001);
  });
});

import { describe, it } from 'node:test';
import { expect } from 'chai';
import {
  expectHeardTo, makeStems, openPage, openSite, play, playerOf, playTo, prependTo, RATE, SCRIPT, until, untilInPage, untilSilent, useBrowser,
} from './stage.mjs';

const { files, mix } = await makeStems();
const STEMS = Object.keys(files);
const isMedia = ({ path }) => path.endsWith('.wav');

/** Counts the timers and frames that are pending, and all that were ever asked for. */
function watchTimers() {
  const timers = (self.timers = { pending: new Set(), started: 0, wait: setTimeout.bind(self) });
  for (const [start, stop] of [['setTimeout', 'clearTimeout'], ['setInterval', 'clearInterval'], ['requestAnimationFrame', 'cancelAnimationFrame']]) {
    const [realStart, realStop] = [self[start], self[stop]];
    const keyOf = (id) => `${start === 'requestAnimationFrame'} ${id}`;
    self[start] = (callback, ...rest) => {
      const id = realStart((...details) => {
        if (start !== 'setInterval') timers.pending.delete(keyOf(id));
        callback(...details);
      }, ...rest);
      timers.started++;
      timers.pending.add(keyOf(id));
      return id;
    };
    self[stop] = (id) => {
      timers.pending.delete(keyOf(id));
      realStop(id);
    };
  }
}

async function staysQuiet() {
  const { started, pending, wait } = self.timers;
  await new Promise((resolve) => wait(resolve, 500));
  return pending.size === 0 && self.timers.started === started;
}

/** Keeps weak references to what is made of the classes that a player's parts hold on to. */
function watchObjects() {
  const scope = globalThis;
  const made = [];
  scope.watch = (kind, object) => made.push({ kind, reference: new WeakRef(object) }) && object;
  for (const kind of ['AbortController', 'AudioDecoder', 'AudioWorkletNode', 'StereoPannerNode', 'ResizeObserver']) {
    if (scope[kind]) scope[kind] = new Proxy(scope[kind], { construct: (...details) => scope.watch(kind, Reflect.construct(...details)) });
  }
  scope.addEventListener?.('message', ({ ports }) => ports.forEach((port) => scope.watch('session', port)));
  scope.census = async () => {
    await scope.gc({ type: 'major', execution: 'async' });
    const counts = {};
    for (const { kind, reference } of made) {
      counts[kind] ??= { made: 0, alive: 0 };
      counts[kind].made++;
      if (reference.deref()) counts[kind].alive++;
    }
    return counts;
  };
}

function watchProcessors() {
  const register = globalThis.registerProcessor;
  const made = [];
  register('census', class extends globalThis.AudioWorkletProcessor {
    constructor() {
      super();
      this.port.onmessage = () => {
        globalThis.gc();
        this.port.postMessage({ processor: { made: made.length, alive: made.filter((reference) => reference.deref()).length } });
      };
    }

    process() { return true; }
  });
  globalThis.registerProcessor = (name, Processor) => register(name, class extends Processor {
    constructor(options) {
      super(options);
      made.push(new WeakRef(this));
    }
  });
}

async function mountAndRemove(count) {
  const players = Array.from({ length: count }, () => {
    const player = window.watch('player', document.createElement('multitrack-player'));
    player.innerHTML = '<track-strip src="/fixtures/decode/stereo.m4a"></track-strip>';
    window.watch('strip', player.firstChild);
    return document.body.appendChild(player);
  });
  // Half go while they play, and half while they load.
  await Promise.all(players.slice(count / 2).map((player) => player.play()));
  const loading = players.slice(0, count / 2);
  for (const player of loading) player.load();
  await new Promise((resolve) => setTimeout(resolve));
  for (const player of players) {
    window.watch('track', player.tracks[0]);
    player.remove();
  }
}

describe("a player's lifetime", () => {
  useBrowser({ args: ['--js-flags=--expose-gc'] });

  it('costs fifty idle players no context, one worker, and no timer or frame', async () => {
    const site = await openSite();
    prependTo(site, 'worker.js', watchTimers);
    const page = await openPage(site, SCRIPT + playerOf(['/fixtures/decode/stereo.m4a', '/fixtures/mpeg/vbr.mp3']).repeat(50), { prepare: watchTimers });
    await untilInPage(page, () => [...document.querySelectorAll('multitrack-player')].every(({ readyState }) => readyState > 0));
    expect(page.workers()).to.have.length(1);
    await until(async () => (await Promise.all([page, ...page.workers()].map((scope) => scope.evaluate(staysQuiet)))).every(Boolean), 'no timers');
    expect(await page.evaluate(() => window.tap.contexts.length)).to.equal(0);
    const animations = await page.evaluate(() => [...document.querySelectorAll('multitrack-player')].flatMap(({ shadowRoot }) => shadowRoot.getAnimations()).length);
    expect(animations).to.equal(0);
  });

  it('aborts its requests and ends the worker when removed in mid-load', async () => {
    const site = await openSite(files);
    site.hold('.wav');
    const page = await openPage(site, SCRIPT + playerOf(STEMS));
    await page.evaluate(() => { window.refusal = window.player.play().catch((error) => error.name); });
    await until(() => site.requests.filter(isMedia).length >= STEMS.length);
    await page.evaluate(() => window.player.remove());
    await until(() => page.workers().length === 0 && site.requests.filter(isMedia).every(({ aborted }) => aborted));
    expect(await page.evaluate(() => window.refusal)).to.equal('AbortError');
    expect(page.uncaught).to.eql([]);
  });

  it('falls silent and frees all when removed in mid-play, and goes on from there when put back', async () => {
    const site = await openSite(files);
    const page = await openPage(site, SCRIPT + playerOf(STEMS, 'readahead="2" compute-peaks="never"'));
    await play(page);
    site.hold('.wav');
    await until(() => site.requests.some((request) => isMedia(request) && request.open));
    await page.evaluate(() => (window.player = document.querySelector('multitrack-player')).remove());
    await until(() => page.workers().length === 0 && !site.requests.some(({ open }) => open));
    await untilSilent(page);
    site.release();
    const removedAt = await page.evaluate(() => document.body.appendChild(window.player).currentTime);
    await play(page);
    await playTo(page, removedAt + 0.3);
    await expectHeardTo(page, mix, (removedAt + 0.3) * RATE);
  });

  it('plays on when it is moved in the DOM', async () => {
    const page = await openPage(await openSite(files), `${SCRIPT}${playerOf(STEMS)}<aside></aside>`);
    await play(page);
    await playTo(page, 0.2);
    const movedAt = await page.evaluate(() => {
      window.events = [];
      for (const type of ['pause', 'emptied', 'loadstart', 'removetrack']) window.player.addEventListener(type, () => window.events.push(type));
      return document.querySelector('aside').appendChild(window.player).currentTime;
    });
    await playTo(page, movedAt + 0.4);
    await expectHeardTo(page, mix, (movedAt + 0.4) * RATE);
    expect(await page.evaluate(() => window.events)).to.eql([]);
  });

  it("plays once after it was mounted, unmounted and mounted again, as in React's strict mode", async () => {
    const page = await openPage(await openSite(files), SCRIPT + playerOf(STEMS, 'preload="none"'));
    await page.evaluate(async () => {
      const player = document.querySelector('multitrack-player');
      const first = player.play().catch(() => {});
      player.remove();
      await first;
      document.body.append(player);
    });
    await play(page);
    await playTo(page, 0.3);
    await expectHeardTo(page, mix, 0.3 * RATE);
  });

  it('leaves nothing of two hundred mounts alive in the page, the worker or the worklet', async () => {
    const site = await openSite(files);
    prependTo(site, 'worker.js', watchObjects);
    prependTo(site, 'worklet.js', watchProcessors);
    // This player stays, so that the worker and the context do, with whatever leaked into them.
    const page = await openPage(site, SCRIPT + playerOf(['/1.wav'], 'loop muted compute-peaks="never"'), { prepare: watchObjects });
    await play(page);
    await page.evaluate(() => {
      window.player.pause();
      window.probe = new AudioWorkletNode(window.player.audioContext, 'census');
    });
    const census = async () => (await Promise.all([
      page.evaluate(() => window.census()),
      page.workers()[0].evaluate(() => self.census()),
      page.evaluate(() => new Promise((resolve) => {
        window.probe.port.onmessage = ({ data }) => resolve(data);
        window.probe.port.postMessage(null);
      })),
    ])).flatMap((counts, scope) => Object.entries(counts).map(([kind, count]) => ({ kind: `${['page', 'worker', 'worklet'][scope]} ${kind}`, ...count })));
    const before = await census();
    for (let mounts = 0; mounts < 200; mounts += 20) await page.evaluate(mountAndRemove, 20);

    let leaks;
    const isLeak = ({ kind, alive }) => alive > (before.find((count) => count.kind === kind)?.alive ?? 0);
    await until(async () => (leaks = (await census()).filter(isLeak)).length === 0, { toString: () => `the end of ${JSON.stringify(leaks)}` });
    const made = Object.fromEntries((await census()).map((count) => [count.kind, count.made]));
    expect([made['page player'], made['worker session'], made['worklet processor']].every((count) => count >= 200), JSON.stringify(made)).to.equal(true);
    expect(page.uncaught).to.eql([]);
  });
});

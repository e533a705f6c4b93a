import { expect } from 'chai';
import { addStrings } from '../../src/languages.js';
import { mount, mountPlayer, part, peaksUrl, rendered, unmountAll, until } from '../elements/stage.js';
import { touch } from '../elements/tools/controls.js';

/** What is printed on the keys of keyboards for other scripts too. */
const KEY_CAPS = /^((Ctrl|Shift|Page Up|Page Down|Home|End|Delete|Backspace|Enter|Esc)( \+ |$))+/;

const html = document.documentElement;
const EMPTY = '<multitrack-player></multitrack-player>';
const nameOf = (element, name) => part(element, name)?.getAttribute('aria-label');
const untilPlayIs = (player, name) => until(() => nameOf(player, 'play') === name);
const languageScripts = () => performance.getEntriesByType('resource').map(({ name }) => /languages\/(translat.*)\.js/.exec(name)?.[1]).filter(Boolean);

/** Every text and every spoken attribute, through shadow roots. */
function wordsIn(node) {
  if (node instanceof Text) return [node.data.trim()];
  const spoken = ['aria-label', 'aria-valuetext', 'title'].map((name) => node.getAttribute?.(name) ?? '');
  return [...spoken, ...[...node.childNodes, ...(node.shadowRoot?.childNodes ?? [])].flatMap(wordsIn)].filter(Boolean);
}

describe('languages', () => {
  before(() => performance.setResourceTimingBufferSize(2000));
  afterEach(() => {
    unmountAll();
    html.removeAttribute('lang');
    delete globalThis[Symbol.for('multitrack-player')];
  });

  // This one must be the first.
  it('load nothing for an English page, and only their own for another', async () => {
    html.lang = 'en-GB';
    const player = await mountPlayer();
    expect(languageScripts()).to.eql([]);
    html.lang = 'fr';
    await untilPlayIs(player, 'Lire');
    expect(languageScripts()).to.eql(['translator', 'translations/fr/player']);
  });

  it("fetch a module's words when its controls appear, and no other module's", async () => {
    const player = await mountPlayer({ attributes: 'lang="ja"' });
    await untilPlayIs(player, '再生');
    player.recordable = true;
    await until(() => wordsIn(player).includes('録音'));
    expect(languageScripts().filter((name) => name.includes('/ja/'))).to.eql(['translations/ja/player', 'translations/ja/recording']);
    player.lang = 'es';
    await untilPlayIs(player, 'Reproducir');
    expect(wordsIn(player)).to.include('Grabar');
  });

  it('follow the nearest lang through shadow roots, as it changes and as the player moves', async () => {
    html.lang = 'es-MX';
    const root = mount('<div></div>').attachShadow({ mode: 'closed' });
    root.innerHTML = `<p>${EMPTY}</p>`;
    const player = root.querySelector('multitrack-player');
    await untilPlayIs(player, 'Reproducir');
    root.host.lang = 'DE_at';
    await untilPlayIs(player, 'Abspielen');
    root.firstChild.lang = 'ja';
    await untilPlayIs(player, '再生');
    player.lang = '';
    await untilPlayIs(player, 'Play');
    player.removeAttribute('lang');
    player.remove();
    await rendered();
    mount('<div lang="fr"></div>').append(player);
    await untilPlayIs(player, 'Lire');
  });

  it('mark the English that stands in for a language without strings, until it has some', async () => {
    const player = mount('<multitrack-player lang="it" src="a.mp3" preload="none"></multitrack-player>');
    await until(() => part(player, 'frame')?.lang === 'en');
    addStrings('it', { play: 'Riproduci' });
    await untilPlayIs(player, 'Riproduci');
    expect(part(player, 'frame').hasAttribute('lang')).to.equal(false);
  });

  it('survive a lang that is no language', async () => {
    for (const lang of ['{{ locale }}', 'constructor', 'de-', 'de-x']) {
      const player = mount(`<multitrack-player lang="${lang}"></multitrack-player>`);
      await until(() => player.features.open.has('language'));
      await untilPlayIs(player, lang.startsWith('de') ? 'Abspielen' : 'Play');
    }
  });

  it('fall back string by string: the region, the language, what ships, and English', async () => {
    addStrings('es-MX', { play: 'Tocar' });
    addStrings('es', { play: 'Dale', loop: 'Repetir' });
    addStrings('en', { tools: 'Practice' });
    addStrings('it', { play: 'Riproduci' });
    const names = (player) => ['play', 'loop', 'tools-button', 'volume'].map((name) => nameOf(player, name));
    const [mexican, italian] = ['es-mx', 'it'].map((lang) => mount(`<multitrack-player lang="${lang}"></multitrack-player>`));
    await until(() => nameOf(mexican, 'volume') === 'Volumen' && nameOf(italian, 'play') === 'Riproduci');
    expect(names(mexican)).to.eql(['Tocar', 'Repetir', 'Herramientas', 'Volumen']);
    expect(names(italian)).to.eql(['Riproduci', 'Loop', 'Practice', 'Volume']);
  });

  it('take new English words while on the page, as text, and leave the page as it was', async () => {
    const player = await mountPlayer();
    addStrings('en', { gain: '<b>Level</b>', ofTrack: '{1} – {0}{7}' });
    await until(() => nameOf(player.children[0], 'mute') === 'Drums – Mute');
    expect(part(player.children[0], 'gain').textContent).to.include('<b>Level</b>');
    expect(html.hasAttribute('lang')).to.equal(false);
  });

  it('refuse what is not a tag or not strings', () => {
    expect(() => addStrings('', {})).to.throw(TypeError, 'language tag');
    expect(() => addStrings({ play: 'Go' })).to.throw(TypeError, 'language tag');
    expect(() => addStrings('it', null)).to.throw(TypeError, 'object of strings');
    expect(() => addStrings('it', { play: 1 })).to.throw(TypeError, '"play"');
  });

  it("write numbers with the language's decimal mark, and leave labels alone", async () => {
    const player = await mountPlayer({ attributes: 'lang="de" time-format="milliseconds" playback-rate="0.75"', strip: 'gain="-3.5dB"' });
    const [strip] = player.children;
    strip.label = '1.5';
    await until(() => part(player, 'rate-badge')?.textContent.trim() === '0,75×' && part(player, 'duration').textContent === '1:00,000');
    await until(() => nameOf(strip, 'mute') === 'Stummschalten: 1.5');
    expect(wordsIn(strip)).to.include('−3,5 dB');
    expect(wordsIn(player)).to.include.members(['Tempo 0,75×', '100\u00a0%']);
  });

  it('name tracks by number, channel and language', async () => {
    const player = mount('<multitrack-player preload="none" src="film.mp4"><track-strip track="2" channel="1"></track-strip><track-strip track="3"></track-strip></multitrack-player>');
    const labels = () => [...player.children].map((strip) => part(strip, 'label')?.textContent).join(' | ');
    await rendered();
    player.tracks[1].media.tags = { language: 'fra', hasSiblings: true };
    player.lang = 'de';
    await until(() => labels() === 'Spur 2, Kanal 1 | Französisch');
    expect(player.tracks[0].label).to.equal('Spur 2, Kanal 1');
    player.lang = 'en';
    await until(() => labels() === 'Track 2, channel 1 | French');
  });

  it('tell listeners of a failure, with the name of the file, while its message stays English', async () => {
    html.lang = 'de';
    const [player, several, view] = [
      mount(EMPTY),
      mount('<multitrack-player><track-strip></track-strip><track-strip src="/gone.mp3?key=1"></track-strip></multitrack-player>'),
      mount('<waveform-view peaks="/gone.dat"></waveform-view>'),
    ];
    player.srcObject = new File([], 'take 1.wav');
    several.children[0].srcObject = new Blob([]);
    await until(() => wordsIn(player).includes('„take 1.wav“ ist leer.'));
    expect(player.shadowRoot.querySelector('[role=status]').textContent).to.equal('„take 1.wav“ ist leer.');
    expect(player.error.message).to.include('take 1.wav is empty');
    await until(() => wordsIn(several.children[0]).includes('„Unbenannte Datei“ ist leer.'));
    await until(() => wordsIn(several.children[1]).includes('Der Server hat „gone.mp3“ nicht geliefert.'));
    await until(() => wordsIn(view).includes('Der Server hat „gone.dat“ nicht geliefert.'));
  });

  it("name the project or the clip that failed, not the player's file", async () => {
    html.lang = 'de';
    const project = mount('<multitrack-player src="/song.mp3" preload="none" project="/gone.json"></multitrack-player>');
    const clips = mount('<multitrack-player editable><track-strip></track-strip></multitrack-player>');
    clips.children[0].clips = [{ src: '/gone.wav', start: 0, cueOut: 5 }];
    await until(() => wordsIn(project).includes('Der Server hat „gone.json“ nicht geliefert.'));
    await until(() => wordsIn(clips).some((text) => text.includes('Der Server hat „gone.wav“ nicht geliefert.')));
  });

  it('leave no English on a player with every feature, when the language changes under it', async () => {
    const player = mount(`<multitrack-player id="all" preload="none" tools meters editable zoom="2" loop-start="1" loop-end="4" playback-rate="-0.5" transpose="2">
      <track-strip src="1.wav" peaks="${peaksUrl(Array(20).fill(0.5))}" channel="1" pan="0.5"></track-strip><track-strip src="2.wav" collapsed></track-strip>
    </multitrack-player>${['waveform', 'spectrogram', 'scope', 'spectrum'].map((mode) => `<waveform-view for="all" track="1" mode="${mode}"></waveform-view>`).join('')}`);
    const find = (selector) => until(() => player.shadowRoot.querySelector(selector));
    player.markers = [{ start: 1, end: 2 }, { start: 3 }];
    await touch(player);
    (await find('.marker-jump')).click();
    await Promise.all(['.marker-handle', '.scrollbar', '.meter', '.loop-handle', '.toolbar'].map(find));
    await until(() => wordsIn(player.parentNode).includes('The spectrogram appears when playback starts.'));
    html.lang = 'ar';
    await until(() => [player, ...player.children, ...document.querySelectorAll('waveform-view')].every((element) => !/^[A-Z]/.test(element.say('play'))));
    const seen = new Set();
    for (const control of [...player.shadowRoot.querySelectorAll('[role=tab]'), part(player, 'tools-button')]) {
      control.click();
      if (!player.tools) await find('.rate-badge');
      await rendered();
      for (const text of wordsIn(player.parentNode)) seen.add(text);
    }
    expect(seen.size).to.be.above(150);
    const latin = [...seen].filter((text) => /[a-z]{2}/i.test(text.replace(/dB|k?Hz|WebVTT|JSON/g, '').replace(KEY_CAPS, '')));
    expect(latin).to.eql([]);
  });
});

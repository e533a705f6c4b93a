import { expect } from 'chai';
import fc from 'fast-check';
import { PLAYER_MODULE_SETTINGS } from '../../src/core/module-settings.js';
import { TRACK_SETTINGS } from '../../src/core/track.js';
import { PlayerError } from '../../src/errors/player-error.js';
import { PROJECT_SETTINGS, projectSchemaText, TRACK } from '../../src/project/format.js';
import { MAX_PROJECT_BYTES, readProject } from '../../src/project/read-project.js';

const textOf = async (url) => (await fetch(url)).text();
const withTrack = (track) => ({ version: 1, tracks: [{}, track] });
const nested = (depth) => `{"version":1,"tracks":[],"flow":${'['.repeat(depth)}${']'.repeat(depth)}}`;

describe('the project format', () => {
  it('is what the published schema says; test/project/write-schema.mjs writes that', async () => {
    expect(JSON.parse(await textOf('/schema/project-1.schema.json'))).to.eql(JSON.parse(projectSchemaText()));
  });

  it('holds every setting of a track, and of the modules', () => {
    expect(Object.keys(TRACK.fields)).to.have.members(TRACK_SETTINGS.map((name) => (name === 'srcObject' ? 'file' : name)));
    expect([...PROJECT_SETTINGS, 'project', 'autosave']).to.include.members([...PLAYER_MODULE_SETTINGS]);
  });

  for (const [given, cause] of [
    [withTrack({ gain: 'loud' }), 'tracks[1].gain must be a number from -1000 to 1000, not "loud"'],
    [withTrack({ clips: [{}, { fadeShape: 'round' }] }), 'tracks[1].clips[1].fadeShape must be one of linear,'],
    [withTrack({ clips: [{ cueIn: 2, cueOut: 1 }] }), 'tracks[1].clips[0].cueOut must not lie before cueIn'],
    [withTrack({ automation: [{ target: 'gain', points: [{ time: 1 }] }] }), 'tracks[1].automation[0].points[0].value is missing'],
    [withTrack({ effects: 3 }), 'tracks[1].effects must be text or a list, not 3'],
    [withTrack({ offset: NaN }), 'tracks[1].offset must be a finite number'],
    [withTrack({ pan: 'a.wav?signature=secret' }), 'tracks[1].pan must be a number from -1 to 1, not "a.wav".'],
    [withTrack(null), 'tracks[1] must be an object, not null'],
    [{ tracks: [] }, 'version is missing'],
    [{ version: 2, lanes: [] }, 'its version is 2, and this player reads projects up to version 1'],
    [{ version: 1, tracks: Array(1001).fill({}) }, 'tracks has 1001 items, and the limit is 1000'],
    ['{\n"version": 1,\n"tracks": [] x}', 'it is not valid JSON at line 3'],
    ['<!doctype html>', 'it is a web page'],
    [' \r\n', 'it is empty'],
    ['12', 'it is not a project'],
    [nested(1000), 'is nested more than 64 levels deep'],
    [new Uint8Array(MAX_PROJECT_BYTES + 1), 'it is larger than 32 MB'],
    [[{ src: 'a.mp3', fadeIn: { duration: -1 } }], '[0].fadeIn.duration must be a number from 0'],
    [{ cursor: 0, tracks: [{ clips: [{ startsAt: 1 }] }] }, 'tracks[0].clips[0].path is missing'],
  ]) {
    it(`refuses a file with "${cause}"`, () => {
      expect(() => readProject(given, 'song.json')).to.throw(PlayerError, cause).that.includes({ reason: 'bad-project' }).and.has.property('message').match(/^song\.json cannot be opened: /);
    });
  }

  it('reads a file with a byte-order mark, CRLF or UTF-16 as a clean one', () => {
    const project = withTrack({ label: 'Flûte' });
    const text = JSON.stringify(project, null, 1).replaceAll('\n', '\r\n');
    const utf16 = Uint16Array.from(`\uFEFF${text}`, (letter) => letter.charCodeAt(0));
    for (const given of [`\uFEFF${text}`, new TextEncoder().encode(`\uFEFF${text}`), utf16.buffer]) expect(readProject(given, 'a')).to.eql(project);
  });

  it('opens a damaged project or refuses it as bad, and never fails in another way', async () => {
    const text = await textOf('/test/fixtures/projects/version-1.json');
    let refusals = 0;
    fc.assert(fc.property(fc.nat(200), fc.jsonValue({ maxDepth: 2 }), (place, value) => {
      let count = 0;
      try {
        readProject(JSON.parse(text, (_, old) => (count++ === place ? value : old)), 'a');
      } catch (error) {
        refusals++;
        expect(error.reason, error.message).to.equal('bad-project');
      }
    }), { seed: 8, numRuns: 300 });
    expect(refusals).to.be.above(100);
  });
});

describe('importing', () => {
  const entry = { src: 'drums.mp3', name: 'Drums', gain: 0.5, soloed: true, stereoPan: -1, start: 8.5, cuein: 15, cueout: 30, customClass: 'x', peaks: { type: 'WebAudio' } };

  it('reads a waveform-playlist track list, alone or as getInfo() gives it', () => {
    const list = [{ ...entry, fadeIn: { duration: 0.5 }, fadeOut: { shape: 'logarithmic', duration: 2 } }, { src: 'bass.mp3', cueout: 0, muted: true }];
    for (const given of [list, { tracks: list, effects: '' }]) {
      expect(readProject(given, 'a').tracks).to.eql([
        { label: 'Drums', src: 'drums.mp3', gain: 0.5, pan: -1, solo: true, customClass: 'x', clips: [{ start: 8.5, cueIn: 15, cueOut: 30, fadeIn: 0.5, fadeOut: 2, fadeShape: 'logarithmic' }] },
        { src: 'bass.mp3', muted: true, clips: [{ start: 0, cueIn: 0 }] },
      ]);
    }
  });

  it('keeps two shapes of fade by splitting the clip', () => {
    expect(readProject([{ ...entry, fadeIn: { shape: 'sCurve', duration: 1 }, fadeOut: { shape: 'linear', duration: 2 } }], 'a').tracks[0].clips).to.eql([
      { start: 8.5, cueIn: 15, cueOut: 16, fadeIn: 1, fadeShape: 's-curve' },
      { start: 9.5, cueIn: 16, cueOut: 30, fadeOut: 2, fadeShape: 'linear' },
    ]);
  });

  it('reads a hertzjs project', () => {
    const clip = { path: 'a.mp3', startsAt: 1, offset: 3, duration: 6, effects: [{ name: 'fade-out', params: { duration: 4 } }] };
    expect(readProject({ cursor: 0, tracks: [{ clips: [clip, { path: 'b.mp3', effects: [{ name: 'fade-in' }] }] }] }, 'a').tracks).to.eql([{ clips: [
      { src: 'a.mp3', start: 1, cueIn: 3, cueOut: 9, fadeIn: 0, fadeOut: 4, fadeShape: 'linear' },
      { src: 'b.mp3', start: 0, cueIn: 0, fadeIn: 2, fadeOut: 0, fadeShape: 'linear' },
    ] }]);
  });
});

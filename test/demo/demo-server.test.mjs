import { readFileSync } from 'node:fs';
import { after, before, describe, it } from 'node:test';
import { expect } from 'chai';
import { serveFolders } from '../../scripts/demo-server.mjs';

describe("the demo's server", () => {
  const song = readFileSync('demo/media/song.mp4');
  let server;
  const fetchSong = (Range) => fetch(`${server.origin}/demo/media/song.mp4`, { headers: { Range } });

  before(async () => (server = await serveFolders({ demo: 'demo' })));
  after(() => server.close());

  it('answers closed, open and suffix ranges with their bytes', async () => {
    const last = song.length - 1;
    for (const [range, start, end] of [['10-19', 10, 19], [`${last - 4}-`, last - 4, last], ['-7', last - 6, last], [`${last}-${last + 99}`, last, last]]) {
      const response = await fetchSong(`bytes=${range}`);
      expect([response.status, response.headers.get('Content-Range')]).to.eql([206, `bytes ${start}-${end}/${song.length}`]);
      expect(Buffer.from(await response.arrayBuffer())).to.eql(song.subarray(start, end + 1));
    }
    expect((await fetchSong(`bytes=${song.length}-`)).status).to.equal(416);
  });

  it('serves nothing outside its folders', async () => {
    for (const path of ['/package.json', '/demo/..%2Fpackage.json', '/demo/..%5Cpackage.json', '/demo/media']) expect((await fetch(server.origin + path)).status, path).to.equal(404);
    expect((await fetch(`${server.origin}/demo/%`)).status).to.equal(400);
  });

  it('moves on from a port that is taken', async () => {
    const taken = Number(new URL(server.origin).port);
    const second = await serveFolders({}, taken);
    second.close();
    expect(Number(new URL(second.origin).port)).to.be.above(taken);
  });
});

// Opens a file as far as PCM, for tests of demuxers and decoders.
import { decodeFile } from '../../src/decode/decode-file.js';
import { openDecodedTrack } from '../../src/decode/open-decoded-track.js';

/** The need of playback that waits. */
export function urgentNeed(signal = new AbortController().signal) {
  return { signal, dueInSeconds: () => 0 };
}

/** The bytes of a file under test/fixtures/. */
export async function fixtureBytes(path) {
  const response = await fetch(new URL(`../fixtures/${path}`, import.meta.url));
  if (!response.ok) throw new Error(`There is no fixture ${path}.`);
  return new Uint8Array(await response.arrayBuffer());
}

/** Opens the decoder of one `ContainerTrack`. `options` are those of `openDecodedTrack`. */
export function decodeTrack(track, options = {}) {
  return openDecodedTrack(track, { fileName: 'fixture', decodeFile, ...options }, urgentNeed());
}

/**
 * Opens a path under test/fixtures/, a Blob or bytes, and gives `{ source, container, tracks }` with a `DecodedTrack`
 * for each track. `options` are those of `openDecodedTrack`, and `demuxer` to use in place of `openContainer`.
 */
export async function openFixture(file, { demuxer, ...options } = {}) {
  const { openBlobSource } = await import('../../src/bytes/blob-source.js');
  const isPath = typeof file === 'string';
  const fileName = options.fileName ?? (isPath ? file.split('/').pop() : (file.name ?? 'fixture'));
  const source = await openBlobSource(new Blob([isPath ? await fixtureBytes(file) : file]), fileName);
  const container = demuxer
    ? await demuxer(source, 0, urgentNeed())
    : await (await import('../../src/demux/open-container.js')).openContainer(source, urgentNeed());
  const tracks = await Promise.all(container.tracks.map((track) => decodeTrack(track, { ...options, fileName })));
  return { source, container, tracks };
}

/** `count` frames from `from` on, one array per channel; fewer only where the track ends. By default, all of it. */
export async function readFrames(track, from = 0, count = Infinity, framesPerRead = 16384) {
  const cursor = track.pcmFrom(from, urgentNeed());
  const blocks = [];
  let length = 0;
  try {
    while (length < count) {
      const block = await cursor.read(Math.min(framesPerRead, count - length));
      if (!block) break;
      blocks.push({ at: length, planes: block.map((plane) => plane.slice(0, count - length)) });
      length = Math.min(count, length + block[0].length);
    }
  } finally {
    cursor.close();
  }
  return Array.from({ length: track.channels }, (_, channel) => {
    const samples = new Float32Array(length);
    for (const { at, planes } of blocks) samples.set(planes[channel], at);
    return samples;
  });
}

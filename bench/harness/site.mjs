// Serves one page and its files over a throttled link, and logs every request.
import { once } from 'node:events';
import { createReadStream, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BUILD, MEDIA, PEER_SCRIPTS } from '../folders.mjs';

const PIECE_BYTES = 8192;
const FOLDERS = { dist: BUILD, media: MEDIA, peers: PEER_SCRIPTS };
const CODE_TYPES = { '.js': 'text/javascript', '.css': 'text/css' };
const TYPES = { ...CODE_TYPES, '.json': 'application/json', '.mp3': 'audio/mpeg', '.mp4': 'video/mp4', '.m4a': 'audio/mp4', '.m3u8': 'application/vnd.apple.mpegurl' };

const compressed = new Map();

/** Code is compressed beforehand, as on a real server, so that no player waits for it. */
function compressCode() {
  const files = [BUILD, PEER_SCRIPTS].flatMap((folder) => (statSync(folder, { throwIfNoEntry: false }) ? readdirSync(folder, { recursive: true }) : []).map((name) => join(folder, name)));
  for (const file of files) if (extname(file) in CODE_TYPES && !compressed.has(file)) compressed.set(file, gzipSync(readFileSync(file), { level: 9 }));
}

/** `/media/3/song.mp3` is song.mp3: the tracks share their files, but to the browser they differ. */
function fileAt(path) {
  const [, mount, ...rest] = path.replace(/^\/media\/\d+\//, '/media/').split('/');
  const file = Object.hasOwn(FOLDERS, mount) && join(FOLDERS[mount], ...rest);
  return file && statSync(file, { throwIfNoEntry: false })?.isFile() ? file : undefined;
}

function* piecesOf(body) {
  for (let start = 0; start < body.length; start += PIECE_BYTES) yield body.subarray(start, start + PIECE_BYTES);
}

function wholeReply(body, headers) {
  return { status: 200, headers: { ...headers, 'content-length': body.length }, pieces: piecesOf(body) };
}

function fileReply(file, range) {
  const { size, mtimeMs } = statSync(file);
  const headers = { 'content-type': TYPES[extname(file)] ?? 'application/octet-stream', 'cache-control': 'max-age=600', etag: `"${size}-${mtimeMs}"` };
  if (compressed.has(file)) return wholeReply(compressed.get(file), { ...headers, 'content-encoding': 'gzip' });
  const [isRange, first = '0', last = ''] = /^bytes=(\d*)-(\d*)$/.exec(range) ?? [];
  const start = first ? Number(first) : Math.max(0, size - Number(last));
  const end = first && last ? Math.min(Number(last), size - 1) : size - 1;
  if (start > end) return { status: 416, headers: { 'content-range': `bytes */${size}` } };
  return {
    status: isRange ? 206 : 200,
    headers: { ...headers, 'accept-ranges': 'bytes', 'content-length': end - start + 1, ...(isRange && { 'content-range': `bytes ${start}-${end}/${size}` }) },
    start,
    pieces: createReadStream(file, { start, end, highWaterMark: PIECE_BYTES }),
  };
}

/** Each of the result's `requests` has its `path`, its first byte `start`, the `bytes` sent, and `askedAt` and `doneAt` as dates. */
export async function serveSite(html, link) {
  compressCode();
  const requests = [];

  function replyTo(path, range) {
    if (path === '/') return wholeReply(gzipSync(html), { 'content-type': 'text/html; charset=utf-8', 'content-encoding': 'gzip' });
    const file = fileAt(path);
    return file ? fileReply(file, range) : { status: 404 };
  }

  async function answer(request, response) {
    const entry = { path: new URL(request.url, 'http://localhost').pathname, start: 0, bytes: 0, askedAt: Date.now() };
    requests.push(entry);
    response.on('close', () => { entry.doneAt = Date.now(); });
    await link.roundTrip();
    const { status, headers, start = 0, pieces = [] } = replyTo(entry.path, request.headers.range);
    entry.start = start;
    response.writeHead(status, headers);
    for await (const piece of pieces) {
      if (response.destroyed || request.method === 'HEAD') break;
      await link.carry(piece.length);
      entry.bytes += piece.length;
      await new Promise((resolve) => response.write(piece, resolve));
    }
    response.end();
  }

  const server = createServer({ keepAliveTimeout: 120_000 }, (request, response) => answer(request, response).catch(() => response.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/`, requests, close: () => server.close().closeAllConnections() };
}

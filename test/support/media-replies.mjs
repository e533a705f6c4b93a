// How a test site answers. The settings are listed in media-server.mjs.
import { once } from 'node:events';
import { createReadStream, statSync } from 'node:fs';
import { extname, join, normalize } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { patternBytes } from './pattern-bytes.js';

const CHUNK_BYTES = 16 * 1024;
const TYPES = {
  '.css': 'text/css', '.html': 'text/html; charset=utf-8', '.js': 'text/javascript', '.json': 'application/json',
  '.mjs': 'text/javascript', '.mp3': 'audio/mpeg', '.mp4': 'video/mp4', '.svg': 'image/svg+xml', '.wasm': 'application/wasm',
};

function fileOf(content) {
  const bytes = Buffer.from(content);
  return {
    size: bytes.length,
    * chunks(start, end) {
      for (let at = start; at < end; at += CHUNK_BYTES) yield bytes.subarray(at, Math.min(end, at + CHUNK_BYTES));
    },
  };
}

function patternFile(size, version) {
  return {
    size,
    * chunks(start, end) {
      for (let at = start; at < end; at += CHUNK_BYTES) yield patternBytes(at, Math.min(CHUNK_BYTES, end - at), version);
    },
  };
}

function findFile({ pages, settings }, path) {
  if (Object.hasOwn(pages, path)) return fileOf(pages[path]);
  const pattern = /^\/pattern\/(\d+)\//.exec(path);
  if (pattern) return patternFile(Number(pattern[1]) + settings.extraBytes, settings.version);
  for (const [mount, folder] of Object.entries(settings.mounts)) {
    const prefix = mount.replace(/\/$/, '');
    if (!path.startsWith(`${prefix}/`)) continue;
    const file = join(folder, normalize(path.slice(prefix.length)), path.endsWith('/') ? 'index.html' : '');
    const stat = statSync(file, { throwIfNoEntry: false });
    if (stat?.isFile()) {
      return { size: stat.size, chunks: (start, end) => (start < end ? createReadStream(file, { start, end: end - 1, highWaterMark: CHUNK_BYTES }) : []) };
    }
  }
  return undefined;
}

function corsHeaders({ cors, exposeHeaders }, { headers }) {
  if (!cors || !headers.origin) return {};
  return {
    'access-control-allow-origin': headers.origin,
    'access-control-allow-credentials': 'true',
    'access-control-allow-headers': headers['access-control-request-headers'] ?? '',
    ...(exposeHeaders && { 'access-control-expose-headers': 'Content-Range, Content-Encoding, ETag, Retry-After' }),
  };
}

function refusalOf({ requireHeaders, requireCookie, signature, refuseHead }, { headers, method }, query) {
  if (Object.entries(requireHeaders).some(([name, value]) => headers[name.toLowerCase()] !== value)) return 401;
  if (requireCookie && !headers.cookie?.split('; ').includes(requireCookie)) return 401;
  if (signature !== undefined && query.get('signature') !== signature) return 403;
  return refuseHead && method === 'HEAD' ? 403 : undefined;
}

function takeFault({ faults }, path, range) {
  const index = faults.findIndex((fault) => path.includes(fault.path ?? '') && (range ?? '').includes(fault.range ?? ''));
  if (index < 0) return {};
  const fault = faults[index];
  if (!fault.always && (fault.times = (fault.times ?? 1) - 1) === 0) faults.splice(index, 1);
  return fault;
}

function rangeOf({ ranges, maxRangeBytes, alignRangesTo }, header, size) {
  const [match, first, last] = (ranges && /^bytes=(\d*)-(\d*)$/.exec(header ?? '')) || [];
  if (!match) return undefined;
  const start = first === '' ? Math.max(0, size - Number(last)) : Number(first);
  const end = first === '' || last === '' ? size : Number(last) + 1;
  if (start >= size) return { start: size, end: size };
  return { start: start - (start % alignRangesTo), end: Math.min(size, start + maxRangeBytes, Math.ceil(end / alignRangesTo) * alignRangesTo) };
}

async function compress(file, start = 0, end = file.size) {
  return fileOf(gzipSync(await buffer(file.chunks(start, end))));
}

/** The status, headers and body for a file that exists. */
async function replyFor(settings, request, path, file) {
  const gzipsScript = settings.gzipScripts && /\.(m?js|wasm|css)$/.test(path);
  const gzip = gzipsScript ? 'whole' : settings.gzip;
  if (gzip === 'stored') file = await compress(file);
  const range = gzip === 'whole' ? undefined : rangeOf(settings, request.headers.range, file.size);
  if (range && range.start === range.end) return { status: 416, headers: { 'content-range': `bytes */${file.size}` } };
  const headers = {
    'content-type': TYPES[extname(path) || (path.endsWith('/') ? '.html' : '')] ?? 'application/octet-stream',
    'cache-control': settings.cacheControl,
    ...(settings.validators.includes('etag') && { etag: `"${settings.version}-${file.size}"` }),
    ...(settings.validators.includes('last-modified') && { 'last-modified': new Date(Date.UTC(2020, 0, 1 + settings.version)).toUTCString() }),
    ...(settings.ranges && { 'accept-ranges': 'bytes' }),
    ...(range && { 'content-range': `bytes ${range.start}-${range.end - 1}/${file.size}` }),
  };
  const gzipsNow = gzip === 'whole' || (gzip === 'unranged' && !range);
  if (gzipsNow) file = await compress(file);
  if (gzipsNow || gzip === 'stored') headers['content-encoding'] = 'gzip';
  const { start, end } = range ?? { start: 0, end: file.size };
  if (settings.contentLength) headers['content-length'] = end - start;
  return { status: range ? 206 : 200, headers, chunks: () => file.chunks(start, end) };
}

async function sendBody(site, chunks, response, entry, { cutAfter, stallAfter }) {
  const limit = cutAfter ?? stallAfter ?? Infinity;
  for await (const whole of chunks) {
    const chunk = whole.subarray(0, limit - entry.bytes);
    await site.passGate(entry);
    await site.waitForLink(chunk.length);
    if (!entry.open) return;
    entry.bytes += chunk.length;
    await new Promise((resolve) => response.write(chunk, resolve));
    if (entry.bytes < limit) continue;
    if (stallAfter !== undefined) return void await once(response, 'close');
    // Ending, unlike destroying, lets the bytes already written arrive.
    return void response.socket.end();
  }
  response.end();
}

/** Answers one request. `url` is its path and query within the site. */
export async function answer(site, request, response, url) {
  const { settings } = site;
  const { pathname, search, searchParams } = new URL(`http://localhost${url}`);
  const path = decodeURIComponent(pathname);
  const { range } = request.headers;
  const entry = { method: request.method, path, query: search, range, headers: request.headers, status: 0, bytes: 0, open: true, atMs: performance.now() };
  site.requests.push(entry);
  response.on('close', () => Object.assign(entry, { open: false, aborted: !response.writableFinished }));
  const writeHead = (status, headers) => response.writeHead(entry.status = status, {
    'cache-control': 'no-store', ...corsHeaders(settings, request), ...headers, ...settings.headers,
  });

  if (settings.latencyMs > 0) await sleep(settings.latencyMs);
  if (request.method === 'OPTIONS') return writeHead(204).end();
  await site.passGate(entry);
  if (path.startsWith('/redirect/')) return writeHead(302, { location: request.url.replace('/redirect/', '/') }).end();
  const fault = takeFault(settings, path, range);
  if (fault.drop) return response.destroy();
  if (fault.hang) return once(response, 'close');
  const file = findFile(site, path);
  const failure = fault.status ?? refusalOf(settings, request, searchParams) ?? (file ? undefined : 404);
  if (failure) return writeHead(failure, fault.retryAfter === undefined ? {} : { 'retry-after': fault.retryAfter }).end();

  const { status, headers, chunks } = await replyFor(settings, request, path, file);
  if (Object.hasOwn(site.pages, path) && typeof site.pages[path] === 'string' && !extname(path)) headers['content-type'] = TYPES['.html'];
  writeHead(status, headers);
  if (!chunks || request.method === 'HEAD') return response.end();
  response.flushHeaders();
  return sendBody(site, chunks(), response, entry, fault);
}

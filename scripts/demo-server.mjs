// A static file server with range requests, on loopback only.
import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';

const PORTS_TO_TRY = 100;
const CONTENT_TYPES = {
  '.html': 'text/html; charset=utf-8',
  '.css': 'text/css',
  '.js': 'text/javascript',
  '.json': 'application/json',
  '.map': 'application/json',
  '.svg': 'image/svg+xml',
  '.mp3': 'audio/mpeg',
  '.mp4': 'video/mp4',
};

function fileFor(pathname, folders) {
  const [, top, ...rest] = decodeURIComponent(pathname).split(/[/\\]/);
  return Object.hasOwn(folders, top) && !rest.some((name) => name.startsWith('.')) ? join(folders[top], ...rest) : undefined;
}

/** The bytes that a Range header asks for, with an inclusive end. A header that is not one range is ignored. */
function rangeOf(header = '', size) {
  const [, first, last] = /^bytes=(\d*)-(\d*)$/.exec(header) ?? [];
  if (first) return { start: Number(first), end: Math.min(last ? Number(last) : Infinity, size - 1) };
  return last ? { start: Math.max(0, size - Number(last)), end: size - 1 } : undefined;
}

async function respond(request, response, folders) {
  const { pathname } = new URL(request.url, 'http://localhost');
  if (pathname === '/' || pathname === '/demo') return response.writeHead(302, { Location: '/demo/' }).end();
  const file = fileFor(pathname.endsWith('/') ? `${pathname}index.html` : pathname, folders);
  const stats = file && await stat(file).catch(() => undefined);
  if (!stats?.isFile()) return response.writeHead(404).end('Not found');

  const range = rangeOf(request.headers.range, stats.size);
  if (range && range.start > range.end) return response.writeHead(416, { 'Content-Range': `bytes */${stats.size}` }).end();
  response.writeHead(range ? 206 : 200, {
    'Content-Type': CONTENT_TYPES[extname(file)] ?? 'application/octet-stream',
    'Content-Length': range ? range.end - range.start + 1 : stats.size,
    'Accept-Ranges': 'bytes',
    'Cache-Control': 'no-cache',
    ...(range && { 'Content-Range': `bytes ${range.start}-${range.end}/${stats.size}` }),
  });
  return request.method === 'HEAD' ? response.end() : pipeline(createReadStream(file, range), response);
}

/** Serves each of `folders` under its key, on the first free port from `firstPort` on, or on any if that is 0. */
export async function serveFolders(folders, firstPort = 0) {
  const server = createServer((request, response) => {
    respond(request, response, folders).catch(() => (response.headersSent ? response.destroy() : response.writeHead(400).end('Bad request')));
  });
  for (let port = firstPort; !server.listening; port++) {
    await once(server.listen(port, '127.0.0.1'), 'listening').catch((error) => {
      if (!['EADDRINUSE', 'EACCES'].includes(error.code) || port >= firstPort + PORTS_TO_TRY) throw error;
    });
  }
  const close = () => server.close().closeAllConnections();
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

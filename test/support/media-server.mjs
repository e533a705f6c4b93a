// A file server for tests and benchmarks that can behave like the servers of the real web.
// From Node, use serveMedia(). Browser tests reach it through mediaMiddleware() and media-site.js.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { answer } from './media-replies.mjs';

const FIXTURES = fileURLToPath(new URL('../fixtures', import.meta.url));

/** Besides these, /pattern/SIZE/NAME is a file of patternBytes(), and /redirect/PATH redirects to /PATH. */
const defaultSettings = () => ({
  /** URL prefix to folder. */
  mounts: {},
  /** Added to every reply. */
  headers: {},
  cacheControl: 'no-store',
  gzipScripts: false,
  /** One link for all replies. */
  mbps: Infinity,
  latencyMs: 0,
  ranges: true,
  maxRangeBytes: Infinity,
  alignRangesTo: 1,
  contentLength: true,
  /** 'whole' ignores ranges, 'stored' serves ranges of the compressed file, 'unranged' compresses only replies without a range. */
  gzip: false,
  cors: true,
  exposeHeaders: true,
  refuseHead: false,
  /** Without these headers, or this cookie ('name=value'), the answer is 401. */
  requireHeaders: {},
  requireCookie: undefined,
  /** Without ?signature= of this value, the answer is 403. Change it to expire the old one. */
  signature: undefined,
  validators: ['etag', 'last-modified'],
  /** Changes the validators and the pattern files' bytes. `extraBytes` changes their size. */
  version: 0,
  extraBytes: 0,
  /**
   * Each is used up by the first request that it matches: { status, retryAfter }, { cutAfter } or { stallAfter } in bytes,
   * { drop: true } or { hang: true }. `path` and `range` match parts of those; `times` or `always` repeats it.
   */
  faults: [],
});

class Site {
  /** The log: { method, path, query, range, headers, status, bytes, open, aborted, atMs }. */
  requests = [];
  #linkFreeAtMs = 0;
  #gate;

  /** `pages` maps a path to text or bytes. It and `settings` may be changed at any time. */
  constructor({ pages = {}, ...settings }) {
    this.pages = pages;
    this.settings = { ...defaultSettings(), ...settings };
  }

  set(settings) {
    Object.assign(this.settings, settings);
  }

  /** Holds back replies, also those under way, whose path contains `path`. */
  hold(path = '') {
    this.release();
    const gate = { path };
    gate.opened = new Promise((resolve) => (gate.open = resolve));
    this.#gate = gate;
  }

  release() {
    this.#gate?.open();
    this.#gate = undefined;
  }

  /** The body bytes sent for paths that start with `prefix`. */
  bytesSent(prefix = '') {
    return this.requests.reduce((sum, { path, bytes }) => sum + (path.startsWith(prefix) ? bytes : 0), 0);
  }

  async passGate({ path }) {
    while (this.#gate && path.includes(this.#gate.path)) await this.#gate.opened;
  }

  async waitForLink(byteCount) {
    const now = performance.now();
    // Timers fire late, so the link may catch up on a few milliseconds.
    this.#linkFreeAtMs = Math.max(this.#linkFreeAtMs, now - 4) + byteCount / (this.settings.mbps * 125);
    if (this.#linkFreeAtMs > now + 1) await sleep(this.#linkFreeAtMs - now);
  }

  answer(request, response, url = request.url) {
    answer(this, request, response, url).catch(() => response.destroy());
  }
}

async function listen(handler) {
  const server = createServer({ keepAliveTimeout: 60_000 }, handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

/** Starts a site on a free loopback port. It has `origin`, `port`, `url(path)` and `close()`, besides the members of Site. */
export async function serveMedia(options = {}) {
  const site = new Site(options);
  const server = await listen((request, response) => site.answer(request, response));
  const { port } = server.address();
  const origin = `http://127.0.0.1:${port}`;
  const close = () => {
    site.release();
    server.close().closeAllConnections();
  };
  return Object.assign(site, { port, origin, url: (path) => new URL(path, origin).href, close });
}

/** Carries out a command of media-site.js. */
async function obey(sites, url, body) {
  const [, id, command] = url.split('/');
  const site = sites.get(id);
  if (command.startsWith('put?')) return void (site.pages[`/${decodeURIComponent(command.slice(4))}`] = body);
  const argument = body.length > 0 ? JSON.parse(body) : undefined;
  if (command === 'open') {
    const options = { mounts: { '/': FIXTURES }, ...argument };
    sites.set(id, argument.crossOrigin ? await serveMedia(options) : new Site(options));
    return sites.get(id).port;
  }
  if (command === 'requests') return site.requests;
  if (command !== 'close') return site[command](argument);
  sites.delete(id);
  site?.release();
  return site?.close?.();
}

/** For web-test-runner: serves /test/fixtures/** with ranges, and the sites that browser tests open. */
export function mediaMiddleware() {
  const sites = new Map();
  const fixtures = new Site({ mounts: { '/test/fixtures': FIXTURES } });
  let control;

  // Commands go to a port of their own, since held replies can take all six connections of the page's origin.
  const startControl = async () => (await listen(async (request, response) => {
    response.setHeader('access-control-allow-origin', '*');
    try {
      response.end(JSON.stringify(await obey(sites, request.url, await buffer(request)) ?? null));
    } catch (error) {
      response.writeHead(500).end(String(error));
    }
  })).unref();

  return async (context, next) => {
    if (context.path === '/media-control') return void (context.body = { port: (await (control ??= startControl())).address().port });
    const [, id, urlInSite] = /^\/media-site\/([^/]+)(\/.*)/.exec(context.url) ?? [];
    const isFixture = context.path.startsWith('/test/fixtures/') && !/\.m?js$/.test(context.path);
    const site = isFixture ? fixtures : sites.get(id);
    if (!site) return next();
    // The runner reports a request as missing unless a status is set before the reply is taken over.
    context.status = 200;
    context.respond = false;
    return site.answer(context.req, context.res, urlInSite);
  };
}

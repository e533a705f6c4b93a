import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const BENCH = fileURLToPath(new URL('.', import.meta.url));
export const ROOT = resolve(BENCH, '..');
export const BUILD = resolve(process.env.OUT_DIR || join(ROOT, 'dist'));
export const MEDIA = join(ROOT, '.cache/bench/media');
export const PEER_SCRIPTS = join(ROOT, '.cache/bench/peers');

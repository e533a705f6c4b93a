import type { ByteSource } from '../bytes/byte-source.js';
import { isTransportStream } from '../demux/ts/transport-packets.js';
import type { FileContext } from '../engine/open-file.js';
import type { FileOrigin } from '../engine/protocol.js';
import type { OpenedFile } from '../engine/stream.js';
import { decodeText } from '../text/decode-text.js';
import { Fetcher, type ManifestLoader } from './fetcher.js';
import { loaded } from './formats/read-segment.js';
import { beyondLimit, MAX_MANIFEST_BYTES } from './manifest-faults.js';
import { openManifest } from './open-manifest.js';
import { listTransportFile } from './transport-file.js';

const SNIFF_BYTES = 8 * 1024;
/** The extended M3U files of music players start alike, but have no tag of HLS. */
const HLS_SIGNATURE = /^\s*#[^]*#EXT-X-|^\s*#EXT-X-/;
const DASH_SIGNATURE = /^\s*(<[?!][^]*?)?<(\w+:)?MPD[\s>]/;

/** Opens `source` if it is an HLS playlist, a DASH manifest or a transport stream, and otherwise throws `refusal`. */
export async function openSegmented(source: ByteSource, origin: FileOrigin, context: FileContext, refusal: unknown): Promise<OpenedFile> {
  const { name, need } = context;
  const fetcher = new Fetcher(context);
  const head = await source.read(0, SNIFF_BYTES, need);
  if (isTransportStream(head) && source.size < Infinity) return openManifest(await listTransportFile(source, need), fetcher);

  // The head may end inside a character, so only its ASCII is looked at.
  const start = String.fromCharCode(...head.filter((byte) => byte > 0 && byte < 0x80));
  const isHls = HLS_SIGNATURE.test(start);
  if (!isHls && !DASH_SIGNATURE.test(start)) throw refusal;
  const readLocal: ManifestLoader = async () => {
    if (source.size > MAX_MANIFEST_BYTES) throw beyondLimit(name, `${MAX_MANIFEST_BYTES / 2 ** 20} MB`);
    return { name, text: decodeText(await source.read(0, source.size, need)) };
  };
  // It is fetched again while its parser loads: only a reply tells where redirects led, and a live one must come in one piece.
  const load = 'url' in origin ? fetcher.manifestLoader(origin) : readLocal;
  if ('url' in origin) source.close();
  const [first, { readManifest }] = await Promise.all([load(need), isHls ? loaded(import('./hls/hls.js'), name) : loaded(import('./dash/dash.js'), name)]);
  return openManifest(await readManifest(first, load, fetcher), fetcher);
}

import type { Player } from '../../core/player.js';
import { fileNameOf } from '../../errors/file-name.js';
import { toMarkersJson, toWebVtt } from '../../markers/formats/write-markers.js';

const FORMS = { vtt: [toWebVtt, 'text/vtt'], json: [toMarkersJson, 'application/json'] } as const;
/** The browser may ask where to save before it reads the URL. */
const URL_LIFETIME_MS = 60_000;

/** Downloads a player's markers, in a file named after its audio. */
export function saveMarkers({ markers, src, srcObject }: Player, extension: keyof typeof FORMS): void {
  const [write, type] = FORMS[extension];
  const title = /(.+)\.\w{2,5}$/.exec(fileNameOf(srcObject ?? src))?.[1];
  const href = URL.createObjectURL(new Blob([write(markers)], { type }));
  Object.assign(document.createElement('a'), { href, download: `${title ? `${title}.` : ''}markers.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME_MS);
}

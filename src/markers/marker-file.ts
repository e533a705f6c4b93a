import { fetchSmall } from '../bytes/fetch-small.js';
import type { Feature } from '../core/features.js';
import { absoluteUrl, requestDetails } from '../core/loading/request-details.js';
import type { PlayerModel } from '../core/player-model.js';
import { fileNameOf } from '../errors/file-name.js';
import { describeThrown } from '../errors/player-error.js';
import { MAX_MARKER_FILE_BYTES } from './formats/findings.js';
import { parseMarkers } from './formats/parse-markers.js';
import type { Marker } from './marker.js';

function warn(message: string): void {
  console.warn(`multitrack-player: ${message}`);
}

/** Reads the file that `markers` names. A bad one costs a warning, never the sound. */
export function open(model: PlayerModel): Feature {
  const { settings, player } = model;
  let load: { readonly url: string; readonly abort: AbortController; markers?: readonly Marker[]; hasFailed?: boolean } | undefined;

  async function fetchMarkers(url: string, signal: AbortSignal): Promise<readonly Marker[]> {
    const name = fileNameOf(url);
    const resolveRequest = (refusedWith?: number): ReturnType<typeof requestDetails> => requestDetails(absoluteUrl(url), settings, refusedWith);
    const bytes = await fetchSmall({ name, resolveRequest, signal, maxBytes: MAX_MARKER_FILE_BYTES });
    return Object.freeze(parseMarkers(bytes, { name, onWarning: warn }).map((marker) => Object.freeze(marker)));
  }

  function forgetFailure(): void {
    if (!load?.hasFailed) return;
    load = undefined;
    model.changed();
  }

  player.addEventListener('emptied', forgetFailure);
  return {
    update() {
      const url = settings.markers;
      if (typeof url !== 'string') return;
      if (load?.url === url) return load.markers && model.markers.set(load.markers);
      load?.abort.abort();
      const started: NonNullable<typeof load> = (load = { url, abort: new AbortController() });
      fetchMarkers(url, started.abort.signal).then((markers) => {
        started.markers = markers;
        model.changed();
      }, (thrown: unknown) => {
        started.hasFailed = true;
        if (!started.abort.signal.aborted) warn(describeThrown(thrown));
      });
    },
    close() {
      load?.abort.abort();
      player.removeEventListener('emptied', forgetFailure);
    },
  };
}

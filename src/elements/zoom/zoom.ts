import type { ElementFeature } from '../features/element-features.js';
import type { MultitrackPlayer } from '../multitrack-player/multitrack-player.js';
import type { PlayerPlace } from '../multitrack-player/player-features.js';
import { ZOOM_KEYS } from '../timeline/feature-keys.js';
import { handleShortcut } from '../timeline/shortcuts.js';
import { watchGestures } from './gestures.js';
import { isWatched } from './is-watched.js';
import { Viewport } from './viewport.js';

/** The viewport stays with its player for good, so that the view survives a time out of the document. */
function viewportOf(host: MultitrackPlayer): Viewport {
  const { view } = host;
  if (view instanceof Viewport) return view;
  const viewport = new Viewport(host.core, () => host.requestUpdate());
  // Only what the page has set is the holder's own.
  host.view = Object.assign(viewport, view);
  return viewport;
}

/** Zooming and scrolling: by the player's properties, by keys and gestures, and along with playback. */
export function open(host: MultitrackPlayer): ElementFeature<PlayerPlace> {
  const { core, renderRoot } = host;
  const viewport = viewportOf(host);
  const closing = new AbortController();
  const { signal } = closing;
  let surface: HTMLElement | null = null;
  let [toldZoom, toldStart] = [1, 0];

  for (const type of ['seeking', 'play']) core.addEventListener(type, () => viewport.followUnlessScrolled(), { signal });
  // Off screen the player's own playhead stands still, but bound views go on.
  core.addEventListener('timeupdate', () => isWatched(host) && viewport.keepUp(), { signal });

  const onKey = (event: Event): void => {
    const whileZoomed = {
      scrollBack: () => viewport.scrollBy(-0.5),
      scrollForward: () => viewport.scrollBy(0.5),
      follow: () => viewport.follow(),
    };
    handleShortcut(event as KeyboardEvent, {
      zoomIn: () => { host.zoom *= 2; },
      zoomOut: () => { host.zoom /= 2; },
      zoomToFit: () => { host.zoom = 1; },
      ...(viewport.zoom > 1 && whileZoomed),
    }, ZOOM_KEYS);
  };
  renderRoot.addEventListener('keydown', onKey, { signal });

  return {
    update() {
      if (!surface && (surface = renderRoot.querySelector('.surface'))) watchGestures(surface, viewport, signal);
      viewport.settle();
      const { zoom, visibleStart } = viewport;
      if (!(core.duration > 0) || (zoom === toldZoom && visibleStart === toldStart)) return;
      [toldZoom, toldStart] = [zoom, visibleStart];
      core.model.observers.notify();
      host.dispatchEvent(new Event('viewchange'));
    },
    close() {
      closing.abort();
      viewport.isHeld = false;
    },
  };
}

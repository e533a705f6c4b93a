import type { Track } from '../../core/track.js';
import type { EditView, Guide } from './edit-view.js';
import { laneAt, secondsAt } from './lanes.js';

/** Phones offer only what a type or an extension names. */
const ACCEPTED = 'audio/*,video/*,.wav,.aif,.aiff,.caf,.flac,.mp3,.m4a,.aac,.ogg,.oga,.opus,.webm,.mka,.mkv,.mp4,.mov';

function addFiles(view: EditView, files: readonly File[], place?: { track: Track; time: number }): void {
  if (files.length > 0) view.attempt(() => view.editor.addFiles(files, place).then(() => view.tell('editFilesAddedSpoken')));
}

/** Asks for files, each of which becomes a track. */
export function chooseFiles(view: EditView): void {
  const input = Object.assign(view.host.ownerDocument.createElement('input'), { type: 'file', multiple: true, accept: ACCEPTED });
  input.addEventListener('change', () => addFiles(view, [...input.files ?? []]));
  input.click();
}

/** Takes files that are dropped on a lane, at that time, or anywhere else on the player, as new tracks, until `signal` aborts. */
export function watchDrops(view: EditView, signal: AbortSignal): void {
  const { host } = view;
  /** Entering a child comes before leaving its parent, so the player is left when this is back at 0. */
  let depth = 0;
  const listen = (type: string, listener: (event: DragEvent) => void): void => host.addEventListener(type, (event) => {
    if ((event as DragEvent).dataTransfer?.types.includes('Files')) listener(event as DragEvent);
  }, { signal });
  const placeOf = (event: DragEvent): { track: Track; guide: Guide } | undefined => {
    const lane = laneAt(host, event.clientY);
    if (!lane || lane.track.notes) return undefined;
    const isOnHeader = event.clientX < lane.box.left || event.clientX > lane.box.right;
    return { track: lane.track, guide: view.land(isOnHeader ? 0 : Math.max(0, secondsAt(host, event.clientX)), event) };
  };
  const show = (target: Track | null | undefined, guide?: Guide): void => {
    if (target === view.dropTarget && guide?.seconds === view.guide?.seconds) return;
    [view.dropTarget, view.guide] = [target, guide];
    host.requestUpdate();
  };

  listen('dragenter', (event) => {
    depth++;
    event.preventDefault();
  });
  listen('dragover', (event) => {
    const place = placeOf(event);
    event.preventDefault();
    if (event.dataTransfer) event.dataTransfer.dropEffect = 'copy';
    show(place?.track ?? null, place?.guide);
  });
  listen('dragleave', () => (depth = Math.max(0, depth - 1)) || show(undefined));
  listen('drop', (event) => {
    const place = placeOf(event);
    depth = 0;
    show(undefined);
    if (event.defaultPrevented) return;
    event.preventDefault();
    addFiles(view, [...event.dataTransfer?.files ?? []], place && { track: place.track, time: place.guide.seconds });
  });
  signal.addEventListener('abort', () => show(undefined));
}

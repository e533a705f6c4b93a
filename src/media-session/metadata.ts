import type { Settings } from '../core/player-options.js';
import { fileNameOf } from '../errors/file-name.js';

function defaultTitle({ src, srcObject, element }: Settings): string {
  const isNamed = srcObject ? 'name' in srcObject : src && !/^\s*(data|blob):/i.test(src);
  return element?.getAttribute('aria-label') || document.title || (isNamed ? fileNameOf(srcObject ?? src) : '');
}

function artworkAt(url: string): MediaImage[] {
  try {
    return url ? [{ src: new URL(url, document.baseURI).href }] : [];
  } catch {
    console.warn('multitrack-player: media-artwork is not a URL, so no picture is shown.');
    return [];
  }
}

/** Shows a player's title and so on. The page's own metadata gives way only to what the page set on the player, and comes back after. */
export class MetadataDisplay {
  #ours: MediaMetadata | undefined;
  #pages: MediaMetadata | null = null;
  #shown: string = '';

  show(settings: Settings): void {
    const { mediaTitle, mediaArtist, mediaAlbum, mediaArtwork } = settings;
    const title = mediaTitle || defaultTitle(settings);
    const wish = JSON.stringify([title, mediaTitle, mediaArtist, mediaAlbum, mediaArtwork]);
    if (wish === this.#shown) return;
    this.#shown = wish;
    const session = navigator.mediaSession;
    if (session.metadata !== this.#ours) this.#pages = session.metadata;
    const pages = this.#pages;
    if (pages && !(mediaTitle || mediaArtist || mediaAlbum || mediaArtwork)) return this.clear();
    session.metadata = this.#ours = new MediaMetadata({
      title: mediaTitle || pages?.title || title,
      artist: mediaArtist || pages?.artist,
      album: mediaAlbum || pages?.album,
      artwork: mediaArtwork ? artworkAt(mediaArtwork) : [...(pages?.artwork ?? [])],
    });
  }

  clear(): void {
    if (navigator.mediaSession.metadata === this.#ours) navigator.mediaSession.metadata = this.#pages;
    this.#ours = undefined;
  }
}

import type { Feature } from '../core/features.js';
import type { PlayerModel } from '../core/player-model.js';
import { VideoFollower } from './video-follower.js';

const locks = new Set<VideoLock>();

/** Finds a player's video, whenever it arrives, and has it follow the player for as long as it is there. */
class VideoLock implements Feature {
  readonly #model: PlayerModel;
  readonly #observer: MutationObserver = new MutationObserver(() => this.#choose());
  #observedRoot: Node | undefined;
  #follower: VideoFollower | undefined;
  #wrongElement: Element | undefined;

  constructor(model: PlayerModel) {
    this.#model = model;
    locks.add(this);
  }

  update(): void {
    this.#choose();
    this.#follower?.follow();
  }

  close(): void {
    locks.delete(this);
    this.#observer.disconnect();
    this.#letGo();
  }

  #choose(): void {
    const video = this.#find();
    if (video === this.#follower?.video) return;
    this.#letGo();
    if (!video) return;
    // Two players would pass each other's commands on for ever, so a video stays with one until that pauses and the other plays.
    const rival = [...locks].find((lock) => lock.#follower?.video === video);
    if (rival && (this.#model.transport.paused || !rival.#model.transport.paused)) return;
    if (rival) rival.#letGo();
    this.#follower = new VideoFollower(video, this.#model);
    this.#follower.follow();
  }

  #letGo(): void {
    if (!this.#follower) return;
    this.#follower.close();
    this.#follower = undefined;
    // Later, because a model takes no notice of a change while it is closing features.
    for (const lock of [this, ...locks]) queueMicrotask(() => lock.#model.changed());
  }

  #find(): HTMLVideoElement | undefined {
    const { video, element } = this.#model.settings;
    const root = (element?.getRootNode() ?? document) as Node & Partial<NonElementParentNode>;
    this.#observe(typeof video === 'string' ? root : undefined);
    if (typeof video !== 'string') return video ?? undefined;
    const found = root.getElementById?.(video) ?? document.getElementById(video);
    if (!found || found.localName === 'video') return (found as HTMLVideoElement | null) ?? undefined;
    if (found !== this.#wrongElement) console.warn(`multitrack-player: video="${video}" names a <${found.localName}>. It must be the id of a <video>.`);
    this.#wrongElement = found;
    return undefined;
  }

  #observe(root: Node | undefined): void {
    if (root === this.#observedRoot) return;
    this.#observedRoot = root;
    this.#observer.disconnect();
    for (const node of root ? [root, document] : []) this.#observer.observe(node, { subtree: true, childList: true, attributeFilter: ['id'] });
  }
}

export const open = (model: PlayerModel): Feature => new VideoLock(model);

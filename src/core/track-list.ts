import { Track, type TrackOwner } from './track.js';

export interface TrackListOwner extends TrackOwner {
  added(track: Track): void;
  removed(track: Track): void;
  listChanged(): void;
}

/** A player's tracks in order: those found in its file, those in markup, and those added from code. */
export class TrackList {
  all: readonly Track[] = Object.freeze([]);
  /** Sources that only clips play. They are loaded as tracks are, but have no strip and no lane. */
  parts: readonly Track[] = [];
  /** Tracks from code that name tracks of the file before these are known stand in their place, as strips do. */
  isChosenByCode: boolean = false;
  readonly #owner: TrackListOwner;
  #found: readonly Track[] = [];
  #declared: readonly Track[] = [];
  #added: readonly Track[] = [];
  #order: readonly Track[] = [];
  readonly #removed: WeakSet<Track> = new WeakSet();

  constructor(owner: TrackListOwner) {
    this.#owner = owner;
  }

  /** Whether the page left it to the player to make a track for each one in its file. */
  get takesWholeFile(): boolean {
    return !this.isChosenByCode && this.#declared.every((track) => !track.usesPlayerFile);
  }

  /** All that has audio to open. */
  get sources(): readonly Track[] {
    return [...this.all, ...this.parts].filter((track) => track.source || track.usesPlayerFile);
  }

  get foundCount(): number {
    return this.#found.length;
  }

  /** Which audio track of its file `track` plays. Tracks of the player's file that name none take them in order. One without a file goes by its place. */
  numberOf(track: Track): number {
    if (track.track || track.source) return track.track ?? 1;
    return track.channel ? 1 : (this.all.filter((other) => other.usesPlayerFile).indexOf(track) + 1 || this.all.indexOf(track) + 1);
  }

  setFoundCount(count: number): void {
    if (count !== this.#found.length) this.#found = Array.from({ length: count }, (_, i) => this.#found[i] ?? new Track({ track: i + 1 }));
    this.#update();
  }

  declare(tracks: readonly Track[]): void {
    this.#declared = [...tracks];
    this.#order = [];
    this.#update();
  }

  add(track: Track): void {
    this.isChosenByCode ||= track.usesPlayerFile && !this.#found.length;
    this.#added = [...this.#added, track];
    this.#update();
  }

  remove(track: Track): void {
    if (!(track instanceof Track)) throw new TypeError('removeTrack takes one of player.tracks.');
    if (!this.all.includes(track)) return;
    this.#removed.add(track);
    this.#added = this.#added.filter((added) => added !== track);
    this.#update();
  }

  /** Makes these the tracks, in this order, whether they are new, there already or were removed. */
  arrange(tracks: readonly Track[]): void {
    for (const track of this.all) this.#removed.add(track);
    for (const track of tracks) this.#removed.delete(track);
    this.#added = tracks.filter((track) => !this.#found.includes(track) && !this.#declared.includes(track));
    this.#order = tracks;
    this.#update();
  }

  /** For a new file: its tracks are found anew. */
  forgetFile(): void {
    this.isChosenByCode &&= this.#added.some((track) => track.usesPlayerFile);
    this.setFoundCount(0);
  }

  #update(): void {
    const before = this.all;
    const present = [...(this.takesWholeFile ? this.#found : []), ...this.#declared, ...this.#added].filter((track) => !this.#removed.has(track));
    const all = [...new Set([...this.#order, ...present])].filter((track) => present.includes(track));
    if (all.length === before.length && all.every((track, i) => track === before[i])) return;
    this.all = Object.freeze(all);
    for (const track of before.filter((track) => !all.includes(track))) {
      // A strip that was moved to another player may have been taken up there already.
      if (track.owner === this.#owner) track.owner = undefined;
      this.#owner.removed(track);
    }
    for (const track of all.filter((track) => !before.includes(track))) {
      track.owner = this.#owner;
      this.#owner.added(track);
    }
    this.#owner.listChanged();
  }
}

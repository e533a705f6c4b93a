import { fetchSmall } from '../bytes/fetch-small.js';
import { absoluteUrl, requestDetails } from '../core/loading/request-details.js';
import type { PlayerModel } from '../core/player-model.js';
import { fileNameOf } from '../errors/file-name.js';
import { PlayerError, toErrorRecord } from '../errors/player-error.js';
import { applyProject } from './apply-project.js';
import { originOf } from './origin.js';
import { MAX_PROJECT_BYTES, readProject } from './read-project.js';

const links = new WeakMap<PlayerModel, ProjectLink>();

/** Strips that are still to be parsed would join the project's tracks. */
export function untilParsed(): Promise<unknown> | undefined {
  return globalThis.document?.readyState === 'loading' ? new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve, { once: true })) : undefined;
}

/** Loads the file that `project` names. It outlives its feature, so that a player that is closed and opened keeps its edits. */
class ProjectLink {
  error: PlayerError | undefined;
  /** How many files it has loaded. */
  loadCount: number = 0;
  readonly #model: PlayerModel;
  #url: string = '';
  #abort: AbortController | undefined;

  constructor(model: PlayerModel) {
    this.#model = model;
  }

  get isBusy(): boolean {
    return Boolean(this.#abort) || this.#wantedUrl !== this.#url;
  }

  sync(): void {
    if (this.#wantedUrl === this.#url) return;
    this.forgo();
    if (this.#url) void this.#load(this.#url, (this.#abort = new AbortController()).signal);
  }

  /** Other work has taken the place of the file that is named now. */
  forgo(): void {
    this.#abort?.abort();
    this.#abort = this.error = undefined;
    this.#url = this.#wantedUrl;
  }

  /** The next `sync` loads the file anew. */
  forget(): void {
    this.forgo();
    this.#url = '';
  }

  get #wantedUrl(): string {
    return String(this.#model.settings.project ?? '').trim();
  }

  async #load(given: string, signal: AbortSignal): Promise<void> {
    const model = this.#model;
    const [name, url] = [fileNameOf(given), absoluteUrl(given)];
    try {
      const bytes = await fetchSmall({ name, signal, maxBytes: MAX_PROJECT_BYTES, resolveRequest: (refusedWith) => requestDetails(url, model.settings, refusedWith) });
      await untilParsed();
      if (signal.aborted) return;
      applyProject(model, readProject(bytes, name), { baseUrl: url, fallback: originOf(model).settings });
      if (this.loadCount++ && model.transport.currentTime) model.seek(0);
    } catch (thrown) {
      if (signal.aborted) return;
      const { reason, message } = toErrorRecord(thrown, name);
      this.error = new PlayerError(reason === 'too-large' || reason === 'empty' ? 'bad-project' : reason, message);
      console.warn(`multitrack-player: ${message}`);
    }
    this.#abort = undefined;
    model.changed();
  }
}

export function projectLinkOf(model: PlayerModel): ProjectLink {
  const link = links.get(model) ?? new ProjectLink(model);
  links.set(model, link);
  return link;
}

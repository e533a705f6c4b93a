/** Listeners that are told, with no detail, that something has changed. */
export class Observers {
  readonly #listeners: Set<() => void> = new Set();

  add(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => { this.#listeners.delete(listener); };
  }

  notify(): void {
    for (const listener of [...this.#listeners]) listener();
  }
}

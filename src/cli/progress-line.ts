/** Shows how far a file has been read: in place on a terminal, and as a few lines in a log. */
export class ProgressLine {
  readonly #file: string;
  readonly #totalSeconds: number | undefined;
  #shownStep = -1;

  constructor(file: string, totalSeconds: number | undefined) {
    this.#file = file;
    this.#totalSeconds = totalSeconds;
  }

  update(seconds: number): void {
    const { isTTY } = process.stderr;
    const amount = Math.floor(this.#totalSeconds ? Math.min(99, 100 * seconds / this.#totalSeconds) : seconds / 60);
    const step = isTTY ? amount : Math.floor(amount / 25);
    if (step <= this.#shownStep) return;
    this.#shownStep = step;
    const text = `${this.#file}: ${amount}${this.#totalSeconds ? '%' : ' min'}`;
    // Its end only, because a line that wraps cannot be rewritten.
    process.stderr.write(isTTY ? `\r${text.slice(1 - (process.stderr.columns || 80))}\x1b[K` : `${text}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  }
}

import type { ReactiveController, ReactiveControllerHost } from 'lit';

/** Keeps the size of an element in its host's shadow root, and updates the host when that or the pixel ratio changes. */
export class BoxSize implements ReactiveController {
  cssWidth = 0;
  deviceWidth = 0;
  deviceHeight = 0;

  readonly #host: ReactiveControllerHost;
  readonly #find: () => Element | null;
  #observer: ResizeObserver | undefined;
  #ratioQuery: MediaQueryList | undefined;
  #target: Element | null = null;

  constructor(host: ReactiveControllerHost, find: () => Element | null) {
    this.#host = host;
    this.#find = find;
    host.addController(this);
  }

  hostConnected(): void {
    this.#observer = new ResizeObserver(([entry]) => this.#measure(entry));
    // Safari reports no resize when a window moves to a screen of another density.
    this.#ratioQuery = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    this.#ratioQuery.onchange = () => {
      this.hostDisconnected();
      this.hostConnected();
    };
    this.#host.requestUpdate();
  }

  hostUpdated(): void {
    const target = this.#find();
    if (!this.#observer || target === this.#target) return;
    this.#target = target;
    this.#observer.disconnect();
    if (target) this.#observer.observe(target);
  }

  hostDisconnected(): void {
    this.#observer?.disconnect();
    if (this.#ratioQuery) this.#ratioQuery.onchange = null;
    this.#observer = this.#ratioQuery = undefined;
    this.#target = null;
  }

  #measure({ contentRect, devicePixelContentBoxSize }: ResizeObserverEntry): void {
    // The snapped size is the crisp one, but Safari lacks it and device emulation reports it unscaled.
    const snapped = (devicePixelContentBoxSize as readonly ResizeObserverSize[] | undefined)?.[0];
    const toDevice = (css: number, exact = NaN): number => (Math.abs(exact - css * devicePixelRatio) <= 1 ? exact : Math.round(css * devicePixelRatio));
    this.cssWidth = contentRect.width;
    this.deviceWidth = toDevice(contentRect.width, snapped?.inlineSize);
    this.deviceHeight = toDevice(contentRect.height, snapped?.blockSize);
    this.#host.requestUpdate();
  }
}

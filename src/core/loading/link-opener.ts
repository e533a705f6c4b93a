import { describeThrown, type PlayerError } from '../../errors/player-error.js';
import type { EngineLink, LinkOwner } from '../link/engine-link.js';
import { joinEngine } from './shared-engine.js';

let Link: typeof EngineLink | undefined;

/** Starts the worker, and meanwhile loads the code that talks to it, so that a page which shows only peaks needs neither. */
export class LinkOpener {
  link: EngineLink | undefined;
  readonly #port: MessagePort;
  readonly #leaveEngine: () => void;
  #isClosed: boolean = false;

  constructor(owner: LinkOwner) {
    const { port1, port2 } = new MessageChannel();
    const open = (Loaded: typeof EngineLink): void => {
      Link = Loaded;
      if (!this.#isClosed) this.link = new Loaded(owner, port1);
    };
    const opened = Link ? open(Link) : import('../link/engine-link.js').then(({ EngineLink: Loaded }) => {
      open(Loaded);
      owner.changed();
    }, (thrown: unknown) => {
      if (!this.#isClosed) owner.engineFailed(`Part of the player could not be loaded (${describeThrown(thrown).replace(/\?\S*/g, '')}). Serve the whole dist folder as it is.`);
    });
    this.#port = port1;
    this.#leaveEngine = joinEngine(port2, async (error: PlayerError) => {
      await opened;
      this.link?.fail(error);
    });
  }

  close(): void {
    this.#isClosed = true;
    if (this.link) this.link.close();
    else this.#port.postMessage({ type: 'close' });
    this.#port.close();
    this.#leaveEngine();
  }
}

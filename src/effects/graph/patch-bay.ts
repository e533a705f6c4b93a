import { SmoothParam } from '../../core/graph/smooth-param.js';
import { STEREO } from '../built-in/parts.js';
import { afterGlides } from './after-glides.js';

type Sink = AudioNode | AudioParam;

interface Part {
  /** The last round that asked for it. */
  round: number;
  /** The round from which it has been on its way out. */
  leftIn?: number;
  fade?(glide: boolean): void;
  close(): void;
}

interface Cable extends Part {
  readonly level: SmoothParam;
}

/**
 * Nodes and the cables between them. Each round asks for all that should be there; what is new fades in, and what is not asked
 * for fades out and is closed. So no connection is made or broken while sound runs through it.
 */
export class PatchBay {
  readonly context: BaseAudioContext;
  /** Whether sound may be running in this round. */
  glide: boolean = false;
  readonly #cables: Map<AudioNode, Map<Sink, Cable>> = new Map();
  readonly #kept: Map<string, Part & { readonly value: unknown }> = new Map();
  /** Cables into a bus that is itself coming or going need no fade, and each fade in a row deepens the dip of a crossfade. */
  readonly #buses: WeakMap<Sink, { readonly first: number; last: number }> = new WeakMap();
  #round: number = 0;

  constructor(context: BaseAudioContext) {
    this.context = context;
  }

  run(glide: boolean, build: () => void): void {
    const round = ++this.#round;
    this.glide = glide;
    build();
    const parts: Part[] = [...[...this.#cables.values()].flatMap((cables) => [...cables.values()]), ...this.#kept.values()];
    const leaving = parts.filter((part) => part.round !== round && (!glide || (part.leftIn ?? 0) <= part.round));
    for (const part of leaving) part.leftIn = round;
    for (const part of parts) if (part.round !== round) part.fade?.(glide);
    const close = (): void => leaving.forEach((part) => {
      if (part.leftIn !== round || part.round > round) return;
      part.leftIn = Infinity;
      part.close();
    });
    if (glide && leaving.length) afterGlides(this.context, close);
    else close();
  }

  /** What `make` gave when this key was first asked for. */
  keep<Value>(key: string, make: () => Value, close?: (value: Value) => void): Value {
    let part = this.#kept.get(key);
    if (!part) {
      const value = make();
      this.#kept.set(key, (part = { value, round: 0, close: () => this.#kept.delete(key) && close?.(value) }));
    }
    part.round = this.#round;
    return part.value as Value;
  }

  bus(key: string): GainNode {
    return this.junction(key, () => new GainNode(this.context, STEREO));
  }

  /** A kept node without memory. */
  junction<Node extends AudioNode>(key: string, make: () => Node): Node {
    const node = this.keep(key, make);
    this.#buses.set(node, { first: this.#buses.get(node)?.first ?? this.#round, last: this.#round });
    return node;
  }

  link<To extends Sink>(from: AudioNode, to: To, gain: number = 1): To {
    const cable = this.#cables.get(from)?.get(to) ?? this.#lay(from, to, this.glide && this.#buses.get(to)?.first !== this.#round ? 0 : gain);
    cable.round = this.#round;
    cable.level.set(gain, this.glide);
    return to;
  }

  /** Puts a cable in place of a direct connection, so that it can be faded. */
  adopt(from: AudioNode, to: AudioNode): void {
    this.#lay(from, to, 1, () => {
      try {
        from.disconnect(to);
      } catch {
        // The page has disconnected it already.
      }
    });
  }

  /** A node that carries the sound of `from` so many frames later. Another delay is another node, so a change crossfades. */
  delayed(key: string, from: AudioNode, frames: number): AudioNode {
    if (!frames) return from;
    const delayTime = frames / this.context.sampleRate;
    return this.link(from, this.keep(`${key} delay ${frames}`, () => new DelayNode(this.context, { ...STEREO, delayTime, maxDelayTime: delayTime + 0.01 })));
  }

  #lay(from: AudioNode, to: Sink, gain: number, connected?: () => void): Cable {
    const node = new GainNode(this.context, { ...(to instanceof AudioNode && STEREO), gain });
    const level = new SmoothParam(node.gain, this.context);
    level.set(gain, false);
    const cables = this.#cables.get(from) ?? new Map<Sink, Cable>();
    const close = (): void => {
      cables.delete(to);
      if (!cables.size) this.#cables.delete(from);
      node.disconnect();
      try {
        from.disconnect(node);
      } catch {
        // Its strip was closed, or its page has disconnected it.
      }
    };
    const fade = (glide: boolean): void => {
      if ((this.#buses.get(to)?.last ?? this.#round) === this.#round) level.set(0, glide);
    };
    const cable = { level, round: 0, fade, close };
    this.#cables.set(from, cables.set(to, cable));
    node.connect(to as AudioNode);
    from.connect(node);
    connected?.();
    return cable;
  }
}

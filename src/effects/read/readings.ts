// A setting is read once for each value that it takes, and each of its faults costs one warning.
import { registrations } from '../effect-types.js';
import type { Automation, GroupOptions, Scene, Send } from '../mix-settings.js';
import type { Warn } from './quantities.js';
import { readAutomation } from './read-automation.js';
import { readEffects, type NamedEffect } from './read-effects.js';
import { readGroups, readScenes, readSends } from './read-routing.js';

/** A long list with the same fault throughout must not flood the console. */
const MAX_WARNINGS = 50;

/** What a track, a group and the output have alike. */
export interface Channel {
  readonly effects?: unknown;
  readonly automation?: unknown;
}

/** The settings of one track, or of one player and its groups, as data. */
class Readings {
  readonly #holder: { readonly label?: string };
  readonly #last: Map<string, { inputs: readonly unknown[]; read: unknown }> = new Map();
  readonly #warned: Set<string> = new Set();

  constructor(holder: object) {
    this.#holder = holder;
  }

  readonly warn: Warn = (problem) => {
    if (this.#warned.has(problem) || this.#warned.size >= MAX_WARNINGS) return;
    this.#warned.add(problem);
    const { label } = this.#holder;
    console.warn(`multitrack-player: ${label ? `${label}: ` : ''}${problem}.`);
  };

  effects(channel: Channel, group: string = ''): readonly NamedEffect[] {
    return this.#read(`effects ${group}`, [channel.effects, registrations.count], () => readEffects(channel.effects, this.#warnIn(group)));
  }

  automation(channel: Channel, group: string = ''): readonly Automation[] {
    const effects = this.effects(channel, group);
    const names = effects.map((effect) => `${effect.name} ${'type' in effect && effect.type}`).join();
    return this.#read(`automation ${group}`, [channel.automation, names, registrations.count], () => readAutomation(channel.automation, effects, this.#warnIn(group)));
  }

  sends(given: unknown): readonly Send[] {
    return this.#read('sends', [given], () => readSends(given, this.warn));
  }

  groups(given: unknown): readonly GroupOptions[] {
    return this.#read('groups', [given], () => readGroups(given, this.warn));
  }

  scenes(given: unknown): readonly Scene[] {
    return this.#read('scenes', [given], () => readScenes(given, this.warn));
  }

  #warnIn(group: string): Warn {
    return (problem) => this.warn(group ? `group ${group}: ${problem}` : problem);
  }

  #read<Read>(field: string, inputs: readonly unknown[], read: () => Read): Read {
    let last = this.#last.get(field);
    if (!last?.inputs.every((input, i) => input === inputs[i])) this.#last.set(field, (last = { inputs, read: read() }));
    return last.read as Read;
  }
}

const all = new WeakMap<object, Readings>();

/** `holder` is a track or a core player. */
export function readingsOf(holder: object): Readings {
  const readings = all.get(holder) ?? new Readings(holder);
  all.set(holder, readings);
  return readings;
}

import type { NumberParam } from '../effect-definition.js';
import { paramsOfEffect } from '../effect-types.js';
import type { Automation, AutomationPoint } from '../mix-settings.js';
import { clausesOf, headAndRest, itemsOf, tightened, type Fields } from './lists.js';
import { folded, GAIN, PAN, readNumber, shown, TIME, type Warn } from './quantities.js';
import { paramNamed, valuesOf, type NamedEffect } from './read-effects.js';

const MAX_CURVES = 64;
export const MAX_POINTS = 20_000;
const CURVES = ['linear', 'exponential', 'step'] as const;

/** For a curve whose effect is not there: its points are kept, since the effect may come back. */
export const ANY_NUMBER: NumberParam = { min: -1e9, max: 1e9, default: 0 };

/** Something that a curve can move. */
export interface AutomationTarget {
  /** As `Automation.target` takes it. */
  readonly target: string;
  readonly param: NumberParam;
  /** What is heard without a curve. */
  readonly resting: number;
}

export function targetsAmong(effects: readonly NamedEffect[]): AutomationTarget[] {
  const ofEffects = effects.flatMap((effect) => ('type' in effect ? Object.entries(paramsOfEffect(effect.type) ?? {}).flatMap(([name, param]) => (
    'choices' in param || param.fixed ? [] : { target: `${effect.name}.${name}`, param, resting: Number(valuesOf(effect)[name]) })) : []));
  return [{ target: 'gain', param: GAIN, resting: 1 }, { target: 'pan', param: PAN, resting: 0 }, ...ofEffects];
}

export function targetNamed(text: string, effects: readonly NamedEffect[]): AutomationTarget | undefined {
  const dot = text.lastIndexOf('.');
  const effect = dot < 0 ? undefined : effects.find(({ name }) => folded(name) === folded(text.slice(0, dot)));
  const spelled = effect && 'type' in effect ? `${effect.name}.${paramNamed(effect.type, text.slice(dot + 1))}` : folded(text);
  return targetsAmong(effect ? [effect] : []).find(({ target }) => target === spelled);
}

/** `gain: 0 0, 2 1 exponential, 1:30 -6dB` */
function parseCurve(statement: string): Fields {
  const [target, rest] = headAndRest(statement);
  const points = clausesOf(rest).slice(0, MAX_POINTS + 1).map((clause) => tightened(clause).split(/[ =]/)).map(([time, value, curve]) => ({ time, value, curve }));
  return { target, points };
}

export function readPoints(given: unknown, param: NumberParam, field: string, warn: Warn): AutomationPoint[] {
  return itemsOf(given, field, MAX_POINTS, warn).flatMap(({ curve: shape, ...item }, index) => {
    const [time, value] = [readNumber(item.time, TIME, `${field}[${index}].time`, warn), readNumber(item.value, param, `${field}[${index}].value`, warn)];
    const curve = shape ? CURVES.find((name) => name.startsWith(folded(shape))) : undefined;
    if (shape && !curve) warn(`${field}[${index}].curve must be one of ${CURVES.join(', ')}, not ${shown(shape)}`);
    return time === undefined || value === undefined ? [] : { ...item, time, value, ...(curve && { curve }) };
  }).sort((a, b) => a.time - b.time);
}

/** The curves, each with its points in order. Of two for one target, the later holds. */
export function readAutomation(given: unknown, effects: readonly NamedEffect[], warn: Warn): readonly Automation[] {
  const curves = itemsOf(given, 'automation', MAX_CURVES, warn, parseCurve).flatMap((item, index) => {
    if (typeof item.target !== 'string') {
      warn(`automation[${index}].target must be text`);
      return [];
    }
    const found = targetNamed(item.target, effects);
    if (!found) warn(`automation: ${shown(item.target)} is not gain, pan, or an effect's parameter that can be automated`);
    const target = found?.target ?? item.target;
    return { ...item, target, points: readPoints(item.points, found?.param ?? ANY_NUMBER, `automation: ${target}.points`, warn) };
  });
  return [...new Map(curves.map((curve) => [curve.target, curve])).values()];
}

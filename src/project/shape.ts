// A description of JSON data, from which both its check and its JSON Schema are made.

export interface ObjectShape {
  readonly type: 'object';
  readonly fields: Readonly<Record<string, Shape>>;
  readonly required?: readonly string[];
  /** The shape of every field that is not named. Without it, such fields are kept as they are. */
  readonly others?: Shape;
  /** Two fields, of which the second must not be less than the first. */
  readonly ordered?: readonly [string, string];
}

type PlainShape = ObjectShape
  | { readonly type: 'string'; readonly enum?: readonly string[] }
  | { readonly type: 'number' | 'integer'; readonly minimum?: number; readonly maximum?: number }
  | { readonly type: 'boolean' }
  | { readonly type: 'array'; readonly items: Shape; readonly maxItems: number };

/** The choices of an `either` differ in their JSON type. A `named` shape may hold itself. */
export type Shape = PlainShape | { readonly either: readonly Shape[] } | { readonly name: string; get(): Shape };

/** Told of each value that does not fit, with the end of a sentence that begins with its path. */
export type OnFault = (path: string, fault: string) => void;

export const TEXT: Shape = { type: 'string' };
export const FLAG: Shape = { type: 'boolean' };
export const number = (minimum?: number, maximum?: number): Shape => ({ type: 'number', minimum, maximum });
export const integer = (minimum?: number, maximum?: number): Shape => ({ type: 'integer', minimum, maximum });
export const oneOf = (words: readonly string[]): Shape => ({ type: 'string', enum: words });
export const list = (items: Shape, maxItems: number): Shape => ({ type: 'array', items, maxItems });
export const either = (...choices: Shape[]): Shape => ({ either: choices });
export const named = (name: string, get: () => Shape): Shape => ({ name, get });
export const object = (fields: ObjectShape['fields'], rules: Omit<ObjectShape, 'type' | 'fields'> = {}): ObjectShape => ({ type: 'object', fields, ...rules });

export const isRecord = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null && !Array.isArray(value);
export const pathTo = (path: string, field: string): string => (path ? `${path}.` : '') + field.slice(0, 60);

/** The fields of `value` that `shape` does not name. */
export function unknownFields(shape: ObjectShape, value: object): Record<string, unknown> {
  return Object.fromEntries(Object.entries(value).filter(([field]) => !Object.hasOwn(shape.fields, field)));
}

function choicesOf(shape: Shape): PlainShape[] {
  return 'either' in shape ? shape.either.flatMap(choicesOf) : 'name' in shape ? choicesOf(shape.get()) : [shape];
}

function expectation(shape: PlainShape): string {
  if (shape.type === 'string') return shape.enum ? `one of ${shape.enum.join(', ')}` : 'text';
  if (shape.type === 'boolean') return 'true or false';
  if (shape.type === 'array' || shape.type === 'object') return shape.type === 'array' ? 'a list' : 'an object';
  const { minimum, maximum } = shape;
  return `a ${shape.type === 'integer' ? 'whole ' : ''}number${minimum === undefined ? '' : ` from ${minimum}`}${maximum === undefined ? '' : ` to ${maximum}`}`;
}

/** Text is cut before any query string, which may hold a signature. */
function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.replace(/\?.*/s, '').slice(0, 40));
  return Array.isArray(value) ? 'a list' : isRecord(value) ? 'an object' : String(value);
}

function fits(shape: PlainShape, value: unknown): boolean {
  if (shape.type === 'string') return typeof value === 'string' && (shape.enum?.includes(value) ?? true);
  if (shape.type === 'boolean') return typeof value === 'boolean';
  if (shape.type === 'array' || shape.type === 'object') return shape.type === 'array' ? Array.isArray(value) : isRecord(value);
  const { minimum = -Infinity, maximum = Infinity } = shape;
  return typeof value === 'number' && value >= minimum && value <= maximum && (shape.type === 'number' ? Number.isFinite : Number.isInteger)(value);
}

function conformObject({ fields, required = [], others, ordered }: ObjectShape, value: Record<string, unknown>, path: string, onFault: OnFault): object | undefined {
  const result = Object.fromEntries(Object.entries(value).flatMap(([field, given]) => {
    const shape = Object.hasOwn(fields, field) ? fields[field] : others;
    const kept = !shape ? given : given === null ? undefined : conform(shape, given, pathTo(path, field), onFault);
    return kept === undefined ? [] : [[field, kept]];
  }));
  const lacking = required.find((field) => result[field] === undefined);
  if (lacking) return void onFault(pathTo(path, lacking), 'is missing');
  if (ordered && (result[ordered[1]] as number) < (result[ordered[0]] as number)) {
    onFault(pathTo(path, ordered[1]), `must not lie before ${ordered[0]}`);
    Reflect.deleteProperty(result, ordered[1]);
  }
  return result;
}

/** A copy of `value` without what does not fit `shape`. A field that is `null` counts as left out. */
export function conform(shape: Shape, value: unknown, path: string, onFault: OnFault): unknown {
  const choices = choicesOf(shape);
  const choice = choices.find((each) => fits(each, value));
  if (!choice) return void onFault(path, `must be ${choices.map(expectation).join(' or ')}, not ${describe(value)}`);
  if (choice.type === 'object') return conformObject(choice, value as Record<string, unknown>, path, onFault);
  if (choice.type !== 'array') return value;
  const items = value as unknown[];
  if (items.length > choice.maxItems) onFault(path, `has ${items.length} items, and the limit is ${choice.maxItems}`);
  return items.slice(0, choice.maxItems).map((item, index) => conform(choice.items, item, `${path}[${index}]`, onFault)).filter((item) => item !== undefined);
}

/** The JSON Schema, draft 7, of `root`. It cannot say what `ordered` does. */
export function schemaOf(root: Shape): object {
  const definitions: Record<string, object> = {};
  function convert(shape: Shape): object {
    if ('either' in shape) return { anyOf: shape.either.map(convert) };
    if ('name' in shape) {
      if (!definitions[shape.name]) Object.assign(definitions[shape.name] = {}, convert(shape.get()));
      return { $ref: `#/definitions/${shape.name}` };
    }
    if (shape.type === 'array') return { ...shape, items: convert(shape.items) };
    if (shape.type !== 'object') return shape;
    const properties = Object.fromEntries(Object.entries(shape.fields).map(([field, each]) => [field, convert(each)]));
    return { type: 'object', required: shape.required, properties, additionalProperties: shape.others && convert(shape.others) };
  }
  return { $schema: 'http://json-schema.org/draft-07/schema#', ...convert(root), definitions };
}

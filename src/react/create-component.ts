import { createElement, forwardRef, useEffect, useImperativeHandle, useLayoutEffect, useRef, type ForwardRefExoticComponent, type HTMLAttributes, type RefAttributes } from 'react';
import type { Settings } from '../elements/attributes/settings-element.js';
import type { EventsOf, Listener, SettingsOf, TagName } from './element-types.js';
import { isSameData } from './same-data.js';

type LaterWord = 'change' | 'data' | 'enter' | 'error' | 'leave' | 'peaks' | 'play' | 'start' | 'through' | 'track' | 'update';
type LastWordOf<Name extends string> = Name extends `${string}metadata` ? 'metadata' : { [Word in LaterWord]: Name extends `${string}${Word}` ? Word : never }[LaterWord];

/** `timeupdate` as React would write it: `TimeUpdate`. */
type InWords<Name extends string, Last extends string = LastWordOf<Name>> = [Last] extends [never] ? Capitalize<Name>
  : Name extends `${infer Head}${Last}` ? `${InWords<Head>}${Capitalize<Last>}` : never;

type OwnProps<Owner> = SettingsOf<Owner> & {
  [Name in keyof EventsOf<Owner> & string as `on${InWords<Name>}`]?: Listener<Owner, EventsOf<Owner>[Name]> | undefined;
};

export type PropsOf<Owner> = OwnProps<Owner> & Omit<HTMLAttributes<Owner>, keyof OwnProps<Owner>>;
export type ComponentOf<Owner> = ForwardRefExoticComponent<PropsOf<Owner> & RefAttributes<Owner>>;

type Values = Record<string, unknown>;

interface SortedProps {
  /** What React renders, on the server too. */
  rendered: Values;
  /** The settings that no attribute can hold. */
  properties: Values;
  listeners: Map<string, (event: Event) => void>;
}

/** React 18 warns of a layout effect on the server, where neither kind runs. */
const useCommitEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect;

function fitsAttribute(value: unknown): boolean {
  return typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}

function sortProps(props: Values, settings: Settings, events: readonly string[]): SortedProps {
  const sorted: SortedProps = { rendered: {}, properties: {}, listeners: new Map() };
  for (const [name, value] of Object.entries(props)) {
    if (value === undefined) continue;
    const type = /^on[A-Z]/.test(name) ? name.slice(2).toLowerCase() : '';
    if (events.includes(type)) {
      if (value) sorted.listeners.set(type, value as (event: Event) => void);
    } else if (Object.hasOwn(settings, name)) {
      const { reader, attribute = name.replace(/[A-Z]/g, '-$&').toLowerCase() } = settings[name];
      // Text means the same in React 18, which sets attributes, and in 19, which prefers properties.
      if (reader && fitsAttribute(value)) sorted.rendered[attribute] = value === true ? '' : String(value);
      else sorted.properties[name] = value;
    } else if (name === 'className') sorted.rendered.class = value;
    // React 18 would write hidden="false", which hides.
    else if (value !== false || !['hidden', 'inert', 'autoFocus'].includes(name)) sorted.rendered[name] = value;
  }
  return sorted;
}

/** A prop is written only when it changes, so that a render does not undo what the listener did with the controls. */
export function createComponent<Tag extends TagName>(tagName: Tag, { settings }: { settings: Settings }, events: readonly string[] = []): ComponentOf<HTMLElementTagNameMap[Tag]> {
  const Component = forwardRef<HTMLElement | null, Values>((props, outerRef) => {
    const { rendered, properties, listeners } = sortProps(props, settings, events);
    const ref = useRef<HTMLElement>(null);
    const committed = useRef<Omit<SortedProps, 'rendered'>>({ properties: {}, listeners });

    useCommitEffect(() => {
      const element = ref.current;
      const relay = (event: Event): void => committed.current.listeners.get(event.type)?.(event);
      for (const type of events) element?.addEventListener(type, relay);
      return () => events.forEach((type) => element?.removeEventListener(type, relay));
    }, []);

    useCommitEffect(() => {
      const before = committed.current.properties;
      committed.current = { properties, listeners };
      for (const name of Object.keys({ ...before, ...properties })) {
        if (ref.current && !isSameData(before[name], properties[name])) Reflect.set(ref.current, name, props[name]);
      }
    });

    useImperativeHandle<HTMLElement | null, HTMLElement | null>(outerRef, () => ref.current, []);
    return createElement(tagName, { ...rendered, ref });
  });
  Component.displayName = tagName.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase());
  return Component as unknown as ComponentOf<HTMLElementTagNameMap[Tag]>;
}

// What a template may set and listen for on each element, derived from the classes and their event maps.
import type { LitElement } from 'lit';
import type { PlayerEventMap } from '../core/events.js';
import type { MultitrackPlayer, MultitrackPlayerEventMap, WaveformView } from '../elements.js';
import type { SettingsElement } from '../elements/attributes/settings-element.js';
import type { MarkerInit } from '../markers/marker.js';

type Tags = HTMLElementTagNameMap;

export type TagName = { [Tag in keyof Tags]: Tags[Tag] extends SettingsElement ? Tag : never }[keyof Tags];

/** Assignability ignores `readonly`; only this comparison sees it. */
type IsSame<A, B> = (<T>() => T extends A ? 1 : 2) extends (<T>() => T extends B ? 1 : 2) ? true : false;
type IsWritable<Owner, Name extends keyof Owner> = IsSame<Pick<Owner, Name>, { -readonly [Same in keyof Pick<Owner, Name>]: Owner[Same] }>;

/** A number as an attribute may give it, such as `-6dB`, `50%`, `1:30` or `@1m`. */
type NumberText = `${'' | '-' | '+' | '.' | '@'}${number}${string}`;

/** What a setter takes beyond what its getter gives, which TypeScript cannot derive. */
interface AlsoTaken {
  markers: string | readonly MarkerInit<number | string>[] | null;
  shortcuts: string;
}

type Taken<Name, Value> = Value | (number extends Value ? NumberText : never) | (Name extends keyof AlsoTaken ? AlsoTaken[Name] : never);

/** An element's own writable properties. */
export type SettingsOf<Owner> = {
  [Name in keyof Owner as Name extends keyof LitElement ? never
    : Owner[Name] extends (...details: never[]) => unknown ? never
      : IsWritable<Owner, Name> extends true ? Name : never]?: Taken<Name, Owner[Name]> | undefined;
};

export type PlayerEvents = PlayerEventMap & Omit<MultitrackPlayerEventMap, keyof HTMLElementEventMap>;

/** An element's own events by their names. */
export type EventsOf<Owner> = Owner extends MultitrackPlayer ? PlayerEvents : Owner extends WaveformView ? { error: Event } : Record<never, Event>;

export type Listener<Owner, Fired> = (event: Fired & { readonly target: Owner; readonly currentTarget: Owner }) => void;

// Typings for the bare tags in React's JSX. It holds no code.
import type { DetailedHTMLProps, HTMLAttributes } from 'react';
import type { EventsOf, Listener, SettingsOf, TagName } from './react/element-types.js';

type Kebab<Name> = Name extends `${infer First}${infer Rest}` ? `${First extends Lowercase<First> ? First : `-${Lowercase<First>}`}${Kebab<Rest>}` : '';
type AttributeName<Name> = Name extends 'currentTime' ? never : Name extends 'crossOrigin' ? 'crossorigin' : Kebab<Name>;
type Text = string | number | boolean;

type Attributes<Settings> = {
  [Name in keyof Settings as [Extract<Settings[Name], Text>] extends [never] ? never : AttributeName<Name>]?: Extract<Settings[Name], Text> | undefined;
};

/** React 19 sets properties, and listens for the event that follows `on`, letter for letter. */
type OwnProps<Owner> = SettingsOf<Owner> & Omit<Attributes<SettingsOf<Owner>>, keyof SettingsOf<Owner>> & {
  [Name in keyof EventsOf<Owner> & string as `on${Name}`]?: Listener<Owner, EventsOf<Owner>[Name]> | undefined;
};

/** React never calls `onPlay` and its like on a custom element. */
type Unheard<Owner> = { [Name in keyof HTMLAttributes<Owner>]-?: Lowercase<Name> extends `on${keyof EventsOf<Owner> & string}` ? Name : never }[keyof HTMLAttributes<Owner>];

type TagProps<Owner> = OwnProps<Owner> & { class?: string | undefined } & Omit<DetailedHTMLProps<HTMLAttributes<Owner>, Owner>, keyof OwnProps<Owner> | Unheard<Owner>>;
type Tags = { [Tag in TagName]: TagProps<HTMLElementTagNameMap[Tag]> };

declare module 'react' {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- React declares it so.
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface merges.
    interface IntrinsicElements extends Tags {}
  }
}

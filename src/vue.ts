// Typings for the tags in Vue's templates. It holds no code.
import type { HTMLAttributes, PublicProps } from 'vue';
import type { EventsOf, Listener, SettingsOf, TagName } from './react/element-types.js';

type OwnProps<Owner> = SettingsOf<Owner> & {
  [Name in keyof EventsOf<Owner> & string as `on${Capitalize<Name>}`]?: Listener<Owner, EventsOf<Owner>[Name]> | undefined;
};

/** Vue's checker takes an element for a component, and looks for `$props` on its instance. */
type AsComponent<Owner> = new () => Owner & {
  /** @deprecated Only for checking templates; the element has no such property. */
  $props: OwnProps<Owner> & Omit<HTMLAttributes, keyof OwnProps<Owner>> & PublicProps & { slot?: string; crossorigin?: string };
};

type Tags = { [Tag in TagName]: AsComponent<HTMLElementTagNameMap[Tag]> };

declare module 'vue' {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface merges.
  interface GlobalComponents extends Tags {}
}

const applied = new WeakMap<Element, Record<string, string>>();

/** Sets a style through the CSSOM, which a content security policy allows, and only when it changes. */
export function setStyle(element: HTMLElement | null, property: string, value: string): void {
  if (!element) return;
  const styles = applied.get(element) ?? {};
  if (styles[property] === value) return;
  styles[property] = value;
  applied.set(element, styles);
  element.style.setProperty(property, value);
}

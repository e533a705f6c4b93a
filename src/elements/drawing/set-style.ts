const applied = new WeakMap<Element, Record<string, string>>();

/** Sets a style through the CSSOM, which a content security policy allows, and only when it changes. Tells whether it did. */
export function setStyle(element: HTMLElement | null, property: string, value: string): boolean {
  if (!element) return false;
  const styles = applied.get(element) ?? {};
  if (styles[property] === value) return false;
  styles[property] = value;
  applied.set(element, styles);
  element.style.setProperty(property, value);
  return true;
}

/**
 * Fills an element's slots. A default one gets its `strip`, or else the strips that are left, with what wraps them.
 * Other children are fallback content, and stay hidden.
 */
export function assignSlots(host: Element, root: ParentNode): void {
  const left = new Set(host.children);
  for (const slot of root.querySelectorAll<HTMLSlotElement & { strip?: Element }>('slot')) {
    const children = [...left].filter((child) => child.slot === slot.name
      && (slot.strip ? child.contains(slot.strip) : slot.name || child.matches('track-strip') || child.querySelector('track-strip')) && left.delete(child));
    const assigned = slot.assignedElements();
    if (children.length !== assigned.length || children.some((child, index) => child !== assigned[index])) slot.assign(...children);
  }
}

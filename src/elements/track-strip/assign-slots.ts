/** Fills an element's slots. The default one gets the strips and what wraps them; other children are fallback content, and stay hidden. */
export function assignSlots(host: Element, root: ParentNode): void {
  for (const slot of root.querySelectorAll('slot')) {
    const children = [...host.children].filter((child) => child.slot === slot.name && (slot.name || child.matches('track-strip') || child.querySelector('track-strip')));
    const assigned = slot.assignedElements();
    if (children.length !== assigned.length || children.some((child, index) => child !== assigned[index])) slot.assign(...children);
  }
}

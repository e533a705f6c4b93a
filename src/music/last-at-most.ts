/** The last of some ordered items whose key is at most `value`, or else the first. */
export function lastAtMost<Key extends string, Item extends Readonly<Record<Key, number>>>(items: readonly Item[], key: Key, value: number): Item {
  let [low, high] = [0, items.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (items[middle][key] <= value) low = middle;
    else high = middle - 1;
  }
  return items[low];
}

const said = new WeakMap<object, Set<string>>();

/** Says each thing once for each `owner`. */
export function warnOnce(owner: object, problem: string): void {
  const problems = said.get(owner) ?? new Set();
  if (!problems.has(problem)) console.warn(`multitrack-player: ${problem}`);
  said.set(owner, problems.add(problem));
}

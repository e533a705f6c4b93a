// Which sessions are still open in some tab, and which one this tab had before its reload.

const PREFIX = 'multitrack-player autosave ';
/** The page before a reload may let go of its lock a little after the next one has started. */
const HANDOVER_MS = 1000;

/** Only secure contexts have locks. Without them every other session counts as closed, and one that is not writes its work again. */
const locks = (): LockManager | undefined => globalThis.navigator?.locks;

/** Marks a session as open until the result is called or the tab ends. */
export function holdSession(session: string): () => void {
  let release!: () => void;
  const released = new Promise<void>((resolve) => { release = resolve; });
  locks()?.request(PREFIX + session, () => released).catch(() => undefined);
  return release;
}

export async function openSessions(leaving?: string): Promise<Set<string>> {
  if (leaving) await locks()?.request(PREFIX + leaving, { signal: AbortSignal.timeout(HANDOVER_MS) }, () => undefined).catch(() => undefined);
  const { held = [] } = await locks()?.query().catch(() => undefined) ?? {};
  return new Set(held.flatMap(({ name }) => (name?.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : [])));
}

export function lastSessionOfTab(key: string): string | undefined {
  try {
    return sessionStorage.getItem(PREFIX + key) ?? undefined;
  } catch {
    return undefined;
  }
}

export function noteSessionOfTab(key: string, session: string): void {
  try {
    sessionStorage.setItem(PREFIX + key, session);
  } catch {
    // A reload then takes the latest work of any tab.
  }
}

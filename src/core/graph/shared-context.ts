/** A running context keeps the audio device and its thread awake, even in silence. */
const SUSPEND_AFTER_MS = 5000;
/** How long a context that the browser's policy seems to block may still take to run, and how long any other. */
const BLOCKED_AFTER_MS = 250;
const STUCK_AFTER_MS = 15_000;

interface Pausable {
  pause(): void;
}

let shared: AudioContext | undefined;
let isLentToPage = false;
let suspendTimer: ReturnType<typeof setTimeout> | undefined;
const playing = new Set<Pausable>();

/** The context of all players that were given none. Its longer buffers wake the audio threads less often, and ride out a busy moment. */
export function sharedContext(): AudioContext {
  if (!shared || shared.state === 'closed') [shared, isLentToPage] = [new AudioContext({ latencyHint: 'playback' }), false];
  return shared;
}

/** The page may play its own sounds on `context` from now on, so it is never suspended. */
export function lendToPage(context: AudioContext): void {
  isLentToPage ||= context === shared;
}

/** Suspends the shared context a while after the last player has stopped. */
export function setPlaying(player: Pausable, isPlaying: boolean): void {
  if (isPlaying === playing.has(player)) return;
  if (isPlaying) playing.add(player);
  else playing.delete(player);
  clearTimeout(suspendTimer);
  if (playing.size) return;
  suspendTimer = setTimeout(() => {
    if (!isLentToPage && shared?.state === 'running') void shared.suspend();
  }, SUSPEND_AFTER_MS);
}

export function pauseAllBut(player: Pausable): void {
  for (const other of playing) if (other !== player) other.pause();
}

/** A blocked context just never runs, whereas a media element is told so at once. */
async function policyForbidsSound(): Promise<boolean> {
  const probe = new Audio();
  const started = probe.play();
  probe.pause();
  return started.then(() => false, (error: Error) => error.name === 'NotAllowedError');
}

/** Resolves once `context` runs. Call it within the user's gesture. */
export function wake(context: AudioContext): Promise<void> {
  // iOS mutes Web Audio in silent mode unless the page says that it plays media.
  const { audioSession } = navigator as { audioSession?: { type: string } };
  if (audioSession?.type === 'auto') audioSession.type = 'playback';
  const resumed = context.resume();
  if (context.state !== 'suspended' && context.state !== 'interrupted') return resumed;
  return new Promise((resolve, reject) => {
    const refuse = (): void => reject(new DOMException('The browser lets sound start only after a click or a key press.', 'NotAllowedError'));
    const timer = policyForbidsSound().then((forbids) => setTimeout(refuse, forbids ? BLOCKED_AFTER_MS : STUCK_AFTER_MS));
    void resumed.then(resolve, reject).then(async () => clearTimeout(await timer));
  });
}

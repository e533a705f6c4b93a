// A sound device that discards what it is given. Without any device, Firefox keeps every AudioContext suspended.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

/** Starts a PulseAudio server of its own on Linux. `env` points a program at it; other systems use their real device. */
export async function startNullSink() {
  if (process.platform !== 'linux') return { env: {}, stop: async () => {} };
  const folder = mkdtempSync(join(tmpdir(), 'null-sink-'));
  const socket = join(folder, 'socket');
  const server = spawn('pulseaudio', [
    '-n', '--daemonize=no', '--exit-idle-time=3600', '--use-pid-file=no', '--realtime=no', '--disable-shm',
    '--load=module-null-sink rate=48000 norewinds=1', `--load=module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ], { stdio: 'ignore', env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder } });
  process.once('exit', () => server.kill());
  let isOver = false;
  const over = once(server, 'close').catch(() => undefined).then(() => { isOver = true; });
  const stop = async () => {
    server.kill();
    await over;
    rmSync(folder, { recursive: true, force: true });
  };
  while (!existsSync(socket) && !isOver) await sleep(20);
  if (!isOver) return { env: { PULSE_SERVER: `unix:${socket}` }, stop };
  await stop();
  throw new Error('The Firefox tests need PulseAudio, and it did not start. Install it (on Debian: sudo apt-get install pulseaudio).');
}

import { BANK_PROCESSOR, BANK_SIZE, CLOCK_PROCESSOR, type ClockMessage, type MixerReport } from '../../mixer/protocol.js';
import { workletUrl } from '../script-urls.js';
import type { OpenMixerHost } from './mixer-host.js';

const modules = new WeakMap<AudioContext, Promise<void>>();

async function addWorklet(worklet: AudioWorklet | undefined): Promise<void> {
  await worklet?.addModule(await workletUrl());
}

/** Runs the mixer on the audio thread. It rejects where the page has no worklets, or may not load this one. */
export const openWorkletHost: OpenMixerHost = async (context, workerPort, hear) => {
  const loaded = modules.get(context) ?? addWorklet(context.audioWorklet);
  modules.set(context, loaded);
  // A second copy of this package on the page may have registered the processors already.
  await loaded.catch(() => modules.delete(context));

  const mixerId = crypto.randomUUID();
  const clock = new AudioWorkletNode(context, CLOCK_PROCESSOR, { numberOfInputs: 0, outputChannelCount: [1], processorOptions: { mixerId } });
  const banks: AudioWorkletNode[] = [];
  const send = (message: ClockMessage, transfer: Transferable[] = []): void => clock.port.postMessage(message, transfer);
  clock.port.onmessage = ({ data }: MessageEvent<MixerReport>) => hear(data);
  send({ type: 'link', workerPort }, [workerPort]);

  function makeBank(firstSlot: number): AudioWorkletNode {
    const outputChannelCount = Array<number>(BANK_SIZE).fill(2);
    const bank = new AudioWorkletNode(context, BANK_PROCESSOR, { numberOfOutputs: BANK_SIZE, outputChannelCount, processorOptions: { mixerId, firstSlot } });
    clock.connect(bank);
    return bank;
  }

  // Browsers run only what leads to the speakers, and with `destination = null` nothing else may. The clock's output is silence.
  clock.connect(context.destination);
  return {
    follow: (plan) => send({ type: 'plan', plan }),
    route(slot, node) {
      const output = slot % BANK_SIZE;
      const bank = (banks[(slot - output) / BANK_SIZE] ??= makeBank(slot - output));
      bank.disconnect(output);
      if (node) bank.connect(node, output);
    },
    close() {
      send({ type: 'close' });
      clock.port.onmessage = null;
      clock.port.close();
      [clock, ...banks].forEach((node) => node?.disconnect());
    },
  };
};

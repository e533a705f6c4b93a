// The engine's entry. One worker serves every player of the page; where none may start, the page imports this itself.
import { Network } from './bytes/network.js';
import { Session } from './engine/session.js';

declare const WorkerGlobalScope: unknown;

let network: Network | undefined;

export function startSession(port: MessagePort): void {
  new Session(port, (network ??= new Network()));
}

if (typeof WorkerGlobalScope !== 'undefined' && !self.onmessage) {
  self.onmessage = ({ ports }): void => startSession(ports[0]);
  self.postMessage('started');
}

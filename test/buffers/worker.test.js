import { expect } from 'chai';
import { nextEvent } from '../support/listening.js';
import { audioOf } from './any-audio.js';

describe('the buffer functions in a worker', () => {
  it('take audio from the page and send audio back', async () => {
    const code = `import { audioFrom, reverse, toDataUri } from '${new URL('../../src/buffers.js', import.meta.url)}';
      onmessage = ({ data }) => postMessage(audioFrom(toDataUri(reverse(data), 'int16')));`;
    const worker = new Worker(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })), { type: 'module' });
    worker.postMessage(audioOf([0.5, -1], [0, 0.25]));
    const { data } = await Promise.race([nextEvent(worker, 'message'), nextEvent(worker, 'error')]);
    worker.terminate();
    expect(data).to.deep.equal(audioOf([-1, 0.5], [0.25, 0]));
  });
});

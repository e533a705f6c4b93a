// Records what a page sends to the speakers. Load it as a classic script before the player.
// tap.firstSoundAt and tap.lastSoundAt are performance.now() times; tap.samples(channel) is all since the first sound.
// Under a policy that forbids blob: scripts, serve tap.workletSource and set tap.workletUrl before the first play.
(() => {
  const AUDIBLE = 1e-4;
  const PIECE_FRAMES = 1024;
  const { connect, disconnect } = AudioNode.prototype;
  const inputs = new WeakMap();
  const pieces = [];
  const tap = (window.tap = {
    rate: 0, firstSoundAt: 0, lastSoundAt: 0, frameCount: 0, contexts: [],
    workletSource: `registerProcessor('tap', class extends AudioWorkletProcessor {
      piece = [new Float32Array(${PIECE_FRAMES}), new Float32Array(${PIECE_FRAMES})];
      filled = 0;
      process([input]) {
        this.piece.forEach((samples, channel) => samples.set(input[channel] ?? new Float32Array(128), this.filled));
        this.filled = (this.filled + 128) % ${PIECE_FRAMES};
        if (!this.filled) this.port.postMessage(this.piece);
        return true;
      }
    });`,
    samples(channel = 0) {
      const all = new Float32Array(tap.frameCount);
      pieces.forEach((piece, index) => all.set(piece[channel], index * piece[channel].length));
      return all;
    },
  });

  function hear(piece, rate) {
    if (piece.some((samples) => samples.some((sample) => Math.abs(sample) > AUDIBLE))) {
      tap.lastSoundAt = performance.now();
      tap.firstSoundAt ||= tap.lastSoundAt;
      tap.rate = rate;
    }
    if (!tap.firstSoundAt) return;
    pieces.push(piece);
    tap.frameCount += piece[0].length;
  }

  /**
   * A ScriptProcessorNode loses a quantum now and then, just after it has handed over a piece. So two of them record,
   * out of step, with a count of frames in a third channel, and each fills the other's holes.
   */
  function recordWithoutWorklet(input) {
    const { context } = input;
    const count = context.createBuffer(1, 2 ** 17, context.sampleRate);
    count.copyToChannel(Float32Array.from({ length: count.length }, (_, frame) => frame + 1), 0);
    const counter = new AudioBufferSourceNode(context, { buffer: count, loop: true });
    const [splitter, merger] = [context.createChannelSplitter(2), context.createChannelMerger(3)];
    connect.call(connect.call(input, new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' })), splitter);
    for (const channel of [0, 1]) connect.call(splitter, merger, channel, channel);
    connect.call(counter, merger, 0, 2);
    counter.start();

    const quanta = new Map();
    let nextFrame = 0;
    const take = ({ inputBuffer }) => {
      const [left, right, counts] = [0, 1, 2].map((channel) => inputBuffer.getChannelData(channel));
      for (let at = 0; at < counts.length; at += 128) {
        const frame = counts[at] - 1 + Math.round((nextFrame - counts[at]) / count.length) * count.length;
        if (counts[at] && frame >= nextFrame) quanta.set(frame, [left.slice(at, at + 128), right.slice(at, at + 128)]);
      }
      // What both have missed is not waited for for ever.
      for (; quanta.has(nextFrame) || quanta.size > 384; nextFrame += 128) {
        if (quanta.has(nextFrame)) hear(quanta.get(nextFrame), context.sampleRate);
        quanta.delete(nextFrame);
      }
    };
    const addRecorder = () => {
      const recorder = context.createScriptProcessor(16384, 3, 1);
      recorder.onaudioprocess = take;
      connect.call(connect.call(merger, recorder), context.destination);
    };
    addRecorder();
    const marker = new ConstantSourceNode(context, { offset: 0 });
    connect.call(marker, context.destination);
    marker.onended = addRecorder;
    marker.start();
    marker.stop(context.currentTime + 0.1);
  }

  async function record(input) {
    const { context } = input;
    if (!context.audioWorklet) return recordWithoutWorklet(input);
    await context.audioWorklet.addModule(tap.workletUrl ?? URL.createObjectURL(new Blob([tap.workletSource], { type: 'text/javascript' })));
    const recorder = new AudioWorkletNode(context, 'tap', { channelCount: 2, channelCountMode: 'explicit' });
    recorder.port.onmessage = ({ data }) => hear(data, context.sampleRate);
    connect.call(connect.call(input, recorder), context.destination);
  }

  window.AudioContext = class extends AudioContext {
    constructor(options) {
      super(options);
      tap.contexts.push(this);
      inputs.set(this.destination, new GainNode(this));
      const recording = record(inputs.get(this.destination)).catch(() => {});
      // The player cannot sound before its own worklet has loaded, so this way no first sample is missed.
      const addModule = this.audioWorklet?.addModule.bind(this.audioWorklet);
      if (addModule) this.audioWorklet.addModule = (url) => recording.then(() => addModule(url));
    }
  };
  AudioNode.prototype.connect = function (target, ...rest) {
    connect.call(this, inputs.get(target) ?? target, ...rest);
    return target;
  };
  AudioNode.prototype.disconnect = function (...details) {
    disconnect.apply(this, details.map((detail) => inputs.get(detail) ?? detail));
  };
})();

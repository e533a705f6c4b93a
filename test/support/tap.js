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

  async function record(input) {
    const { context } = input;
    let recorder;
    if (context.audioWorklet) {
      await context.audioWorklet.addModule(tap.workletUrl ?? URL.createObjectURL(new Blob([tap.workletSource], { type: 'text/javascript' })));
      recorder = new AudioWorkletNode(context, 'tap', { channelCount: 2, channelCountMode: 'explicit' });
      recorder.port.onmessage = ({ data }) => hear(data, context.sampleRate);
    } else {
      recorder = context.createScriptProcessor(16384, 2, 2);
      recorder.onaudioprocess = ({ inputBuffer }) => hear([0, 1].map((channel) => inputBuffer.getChannelData(channel).slice()), context.sampleRate);
    }
    connect.call(input, recorder);
    connect.call(recorder, context.destination);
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

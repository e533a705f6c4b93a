// Runs before the page's scripts, and copies all that reaches a destination to the worklet. Times are dates.
window.installEar = (workletSource, processorOptions) => {
  const { connect, disconnect } = AudioNode.prototype;
  const { play } = HTMLMediaElement.prototype;
  const outlets = new WeakMap();
  const routed = new WeakSet();
  const listeners = new Set();
  let lastContext;

  /** The next `sound` (the first one), `mark` (the start of the marked stretch) or `recording`. */
  const next = (type) => new Promise((resolve) => {
    listeners.add(function listener(news) {
      if (news.type !== type) return;
      listeners.delete(listener);
      resolve(news);
    });
  });

  async function listen(outlet) {
    await outlet.context.audioWorklet.addModule(URL.createObjectURL(new Blob([workletSource], { type: 'text/javascript' })));
    const node = new AudioWorkletNode(outlet.context, 'bench-ear', { numberOfOutputs: 0, channelCount: 2, channelCountMode: 'explicit', processorOptions });
    node.port.onmessage = ({ data }) => listeners.forEach((listener) => listener(data));
    connect.call(outlet, node);
  }

  window.AudioContext = class extends AudioContext {
    constructor(options) {
      super(options);
      const outlet = new GainNode(this);
      connect.call(outlet, this.destination);
      outlets.set(this.destination, outlet);
      lastContext = outlet.context;
      listen(outlet);
    }
  };
  AudioNode.prototype.connect = function (target, ...rest) {
    return connect.call(this, outlets.get(target) ?? target, ...rest) && target;
  };
  AudioNode.prototype.disconnect = function (...targets) {
    disconnect.apply(this, targets.map((target) => outlets.get(target) ?? target));
  };
  HTMLMediaElement.prototype.play = function () {
    const context = lastContext ?? new AudioContext();
    if (!routed.has(this)) context.createMediaElementSource(this).connect(context.destination);
    routed.add(this);
    return play.call(this);
  };

  window.ear = { next, firstSound: next('sound'), recording: next('recording'), navigatedAt: Date.now() - performance.now() };
};

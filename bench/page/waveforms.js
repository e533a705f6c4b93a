// Tells when our strips show their waveforms, by their pixels.
(() => {
  function hasInk(strip) {
    const canvas = strip.shadowRoot?.querySelector('canvas');
    if (!canvas?.width || !canvas.height) return false;
    return canvas.getContext('2d').getImageData(canvas.width >> 1, 0, 1, canvas.height).data.some(Boolean);
  }

  /** For each strip, the time just after the first frame that held its waveform. */
  window.waveformsShown = async () => {
    const strips = [...document.querySelectorAll('track-strip')];
    const shownAtMs = new Map();
    while (shownAtMs.size < strips.length) {
      await new Promise(requestAnimationFrame);
      const inked = strips.filter((strip) => !shownAtMs.has(strip) && hasInk(strip));
      await new Promise((resolve) => setTimeout(resolve));
      for (const strip of inked) shownAtMs.set(strip, performance.now());
    }
    return strips.map((strip) => shownAtMs.get(strip));
  };
})();

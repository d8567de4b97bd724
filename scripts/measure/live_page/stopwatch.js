// Runs in the page, and times its answer to the next resize.

/**
 * Sets `window.lap` to a promise of milliseconds from the resize: until the first layout is on the
 * screen, until the proved one is (or null), and the longest wait of a timer on the main thread,
 * both before the first layout and from then until the search has ended and all is drawn.
 * @param {number} patience in milliseconds, for the proof
 */
export function startStopwatch(patience) {
  const {dataset} = document.documentElement;
  const frame = () => new Promise(requestAnimationFrame);
  // A timer that is set during a frame runs once that frame is painted.
  const painted = () => new Promise(resolve => setTimeout(() => resolve(performance.now())));
  window.lap = new Promise(resolve => addEventListener('resize', async () => {
    const start = performance.now();
    let [tick, longest] = [start, 0];
    const takeLongest = () => {
      const taken = Math.max(longest, performance.now() - tick);
      [tick, longest] = [performance.now(), 0];
      return taken;
    };
    const timer = setInterval(() => longest = takeLongest(), 4);
    await painted();
    do await frame();
    while (!dataset.status);
    let isProved = dataset.status === 'optimal';
    const first = await painted() - start;
    const blockedAtFirst = takeLongest();
    let proved = isProved ? first : null;
    while (!isProved && performance.now() < start + patience) {
      await frame();
      isProved = dataset.status === 'optimal';
      if (isProved) proved = await painted() - start;
    }
    await window.flotilla.drawn();
    clearInterval(timer);
    resolve({first, proved, blockedAtFirst, blocked: takeLongest()});
  }, {once: true}));
}

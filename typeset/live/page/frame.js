// Which edition suits a pane, in how many columns and at what scale.

export const EM = 160;
const COMFORTABLE_WIDTH = 25 * EM;
/** Type shrinks before columns get shorter than this. */
const LEAST_HEIGHT = 11 * EM;
/** Type grows by no more than this to fill the width. The gaps, and then the margins, take the rest. */
const MOST_GROWTH = 1.04;
const GAP_STEP = EM / 2;
const MOST_GAP_STEPS = 3;

/**
 * @param {PageData} data
 * @param {number} width of the pane, in pixels
 * @param {number} height
 * @param {number} typeSize that the reader wants
 * @returns {Frame}
 */
export function frameFor(data, width, height, typeSize) {
  const across = Math.max(width - 2 * Math.min(data.margin, width / 22), 1);
  const down = Math.max(height - Math.min(data.margin, height / 16), 1);
  const wanted = Math.min(typeSize / EM, down / LEAST_HEIGHT);
  const candidates = data.editions.flatMap((edition, number) => {
    const fitting = Math.floor((across / wanted + edition.gap) / (edition.width + edition.gap));
    return [fitting, fitting + 1].filter(columns => columns > (edition.spans ? 1 : 0)).map(columns => {
      const span = columns * (edition.width + edition.gap) - edition.gap;
      const scale = Math.min(across / span, width / (span + edition.gap), wanted * MOST_GROWTH);
      const steps = columns > 1 ? Math.floor((across / scale - span) / columns / GAP_STEP) : 0;
      const gap = edition.gap + GAP_STEP * Math.max(0, Math.min(steps, MOST_GAP_STEPS));
      const columnHeight = Math.floor(down / scale / data.line) * data.line;
      // Figures that were measured for taller columns must shrink, captions and all.
      const tallness = Math.log(columnHeight / edition.height);
      const flaws = 2 * Math.abs(Math.log(scale / wanted)) + (1 - span * scale / across) +
        (tallness < 0 ? -0.9 : 0.15) * tallness + 0.2 * Math.abs(Math.log(edition.width / COMFORTABLE_WIDTH)) +
        (columns > 1 && !edition.spans ? 0.1 : 0) + (columns === (data.columns ?? columns) ? 0 : 0.3);
      return {flaws, frame: {edition: number, columns, height: columnHeight, gap, scale}};
    });
  });
  return candidates.reduce((best, other) => other.flaws < best.flaws ? other : best).frame;
}

/**
 * @param {Frame} a
 * @param {Frame} b
 */
export function haveSameProblem(a, b) {
  return a.edition === b.edition && a.height === b.height && a.gap === b.gap;
}

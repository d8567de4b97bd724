// The document as measured for one width of column: its problem, and the pieces that draw it.

const RATIO_PARTS = 10000;

/** @param {number[]} steps */
function sums(steps) {
  let sum = 0;
  return steps.map(step => sum += step);
}

/**
 * The count of the leading `values` that are `limit` or less.
 * @param {ArrayLike<number>} values in order
 * @param {number} limit
 */
export function countUpTo(values, limit) {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Edition {
  /**
   * @param {import('./pieces.js').Pieces} pieces
   * @param {EditionData} written
   */
  constructor(pieces, written) {
    const {data} = pieces;
    this.pieces = pieces;
    this.passages = sums(written.passages).map(number => data.passages[number]);
    this.figures = sums(written.figures).map(number => pieces.tiles(number)[0]);
    /** @type {Problem} */
    this.problem = JSON.parse(sums(written.lines).map(number => data.lines[number]).join(''));
    /** For each passage, and then for the end: its first word, and its offset in the running text. */
    this.firstWords = [0];
    this.offsets = [0];
    this.passages.forEach((passage, p) => {
      const {widths} = this.problem.paragraphs[p];
      const text = this.textOf(p);
      const ratio = passage.ratio ?? RATIO_PARTS;
      text?.measures.forEach(([, width], k) => widths[k] += Math.round(width * ratio / RATIO_PARTS));
      this.firstWords.push(this.firstWords[p] + widths.length);
      this.offsets.push(this.offsets[p] + (text?.string.length ?? 0) + 1);
    });
    this.withoutColumn = JSON.stringify({...this.problem, column: undefined}).slice(1);
  }

  get words() {
    return this.firstWords[this.passages.length];
  }

  /** @param {number} p */
  textOf(p) {
    const {text} = this.passages[p];
    return text === undefined ? null : this.pieces.text(text);
  }

  /**
   * The text of a problem file.
   * @param {Frame} frame
   */
  problemFor({height, gap}) {
    return `{"column":${JSON.stringify({...this.problem.column, height, gap})},${this.withoutColumn}`;
  }

  /** @param {number} word */
  passageOf(word) {
    return countUpTo(this.firstWords, word) - 1;
  }

  /**
   * Rows share one unit of offset, since editions may cut a table into different ones.
   * @param {number} word
   */
  offsetOf(word) {
    const p = this.passageOf(word);
    const k = word - this.firstWords[p];
    const text = this.textOf(p);
    const rows = this.firstWords[p + 1] - this.firstWords[p];
    return this.offsets[p] + (text ? text.ends[k - 1] ?? 0 : (k + 0.5) / rows);
  }

  /** @param {number} offset */
  wordAt(offset) {
    const p = Math.min(countUpTo(this.offsets, offset), this.passages.length) - 1;
    const within = offset - this.offsets[p];
    const count = this.firstWords[p + 1] - this.firstWords[p];
    const text = this.textOf(p);
    return this.firstWords[p] + Math.min(count - 1, text ? countUpTo(text.ends, within) : Math.floor(within * count));
  }
}

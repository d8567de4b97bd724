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
    /** For each float, its own tile and then one for each size that was composed for it. */
    this.figures = sums(written.figures).map(number => pieces.tiles(number));
    /** The lines of each note. */
    this.notes = sums(written.notes).map(number => pieces.tiles(number));
    /** For each passage, the document's block at which it starts. */
    this.blocks = sums(written.blocks);
    const targetWords = sums(written.target_words);
    /** The places in the running text to which links lead. */
    this.targets = data.target_ids.map((id, k) => ({id, word: targetWords[k]}));
    /** @type {Problem} */
    this.problem = JSON.parse(sums(written.lines).map(number => data.lines[number]).join(''));
    /** For each passage, and then for the end: its first word. */
    this.firstWords = [0];
    this.passages.forEach((passage, p) => {
      const {widths} = this.problem.paragraphs[p];
      const text = this.textOf(p);
      const ratio = passage.ratio ?? RATIO_PARTS;
      text?.measures.forEach(([, width], k) => widths[k] += Math.round(width * ratio / RATIO_PARTS));
      this.firstWords.push(this.firstWords[p] + widths.length);
    });
    this.forAnyFrame = JSON.stringify({...this.problem, column: undefined, rules: undefined}).slice(1);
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
    const {column, rules} = this.problem;
    // A hole is a share of the column.
    const holeHeight = rules?.hole_height && Math.round(rules.hole_height * height / column.height);
    const head = {column: {...column, height, gap}, rules: {...rules, hole_height: holeHeight}};
    return `${JSON.stringify(head).slice(0, -1)},${this.forAnyFrame}`;
  }

  /** @param {number} word */
  passageOf(word) {
    return countUpTo(this.firstWords, word) - 1;
  }

  /**
   * The first word of the passages that start at a block, and the end of their words.
   * @param {number} block
   */
  wordsOf(block) {
    return [block - 1, block].map(limit => this.firstWords[countUpTo(this.blocks, limit)]);
  }

  /**
   * A block's number and the share of it that comes before the word. Editions cut long words and
   * tables differently, and float different tables, so they agree on nothing finer.
   * @param {number} word
   */
  offsetOf(word) {
    const block = this.blocks[this.passageOf(word)];
    const [first, end] = this.wordsOf(block);
    const text = this.textOf(this.passageOf(word));
    const k = word - first;
    return block + (text ? ((text.ends[k - 1] ?? 0) + 0.5) / (text.string.length + 1) : (k + 0.5) / (end - first));
  }

  /** @param {number} offset */
  wordAt(offset) {
    const [first, end] = this.wordsOf(Math.floor(offset));
    if (first === end) return Math.max(first - 1, 0);
    const text = this.textOf(this.passageOf(first));
    const share = offset % 1;
    const k = text ? countUpTo(text.ends, share * (text.string.length + 1)) : Math.floor(share * (end - first));
    return Math.min(first + k, end - 1);
  }
}

// One instance of the WebAssembly module, which has the C interface's `flotilla_solve`.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(bytes: number) => number} make_room
 * @property {(problem: number, options: number) => number} flotilla_solve
 * @property {(text: number) => void} flotilla_free
 * @property {(numbers: number, pieces: number, slots: number) => void} break_lines
 */

const NOT_IMPLEMENTED = 52;

/** Whether a search can be suspended, so that its thread can read messages meanwhile. */
export const canSuspend = 'Suspending' in WebAssembly;

export class Engine {
  /**
   * @param {WebAssembly.Module} module
   * @param {() => Promise<boolean>} [isCancelled] asked now and then by `solveSuspending`
   */
  static async start(module, isCancelled) {
    /** @type {Exports} */
    let exports;  // eslint-disable-line prefer-const
    /** @type {Record<string, Function>} */
    const system = {};
    // The C library links in files and the environment, but only the clock is ever used.
    for (const {name} of WebAssembly.Module.imports(module)) system[name] = () => NOT_IMPLEMENTED;
    system.clock_time_get = (/** @type {number} */ _clock, /** @type {bigint} */ _precision,
                             /** @type {number} */ address) => {
      const nanoseconds = BigInt(Math.round(performance.now() * 1e6));
      new DataView(exports.memory.buffer).setBigUint64(address >>> 0, nanoseconds, true);
      return 0;
    };
    const {Suspending} = /** @type {any} */ (WebAssembly);
    const host = {is_cancelled: isCancelled && canSuspend ? new Suspending(isCancelled) : () => false};
    const instance = await WebAssembly.instantiate(module, {wasi_snapshot_preview1: system, host});
    exports = /** @type {any} */ (instance.exports);
    exports._initialize();
    return new Engine(exports);
  }

  /** @param {Exports} exports */
  constructor(exports) {
    this.exports = exports;
  }

  /** WebAssembly's memory never shrinks, so a caller may prefer a new engine to a large one. */
  get bytes() {
    return this.exports.memory.buffer.byteLength;
  }

  /**
   * The text of a layout file, from that of a problem file.
   * @param {string} problem
   * @param {object} options
   */
  solve(problem, options) {
    return this.answer(this.exports.flotilla_solve(...this.request(problem, options)));
  }

  /**
   * The same, for an engine that was started with `isCancelled`.
   * @param {string} problem
   * @param {object} options
   */
  async solveSuspending(problem, options) {
    if (!canSuspend) return this.solve(problem, options);
    const solve = /** @type {any} */ (WebAssembly).promising(this.exports.flotilla_solve);
    return this.answer(await solve(...this.request(problem, options)));
  }

  /**
   * The ends of a paragraph's lines, for the live page.
   * @param {number[]} pieces five numbers for each
   * @param {number[]} slots four numbers for each
   */
  breakLines(pieces, slots) {
    const count = pieces.length + slots.length;
    const start = this.exports.make_room(8 * count) >>> 0;
    const numbers = new Float64Array(this.exports.memory.buffer, start, count);
    numbers.set(pieces);
    numbers.set(slots, pieces.length);
    this.exports.break_lines(start, pieces.length / 5, slots.length / 4);
    return Array.from(new Float64Array(this.exports.memory.buffer, start, slots.length / 4));
  }

  /**
   * @private
   * @param {string} problem
   * @param {object} options
   * @returns {[number, number]} the addresses of the two, as C strings
   */
  request(problem, options) {
    if (problem.includes('\0')) throw new Error('problem: it holds a NUL character, which JSON does not allow');
    const bytes = new TextEncoder().encode(`${JSON.stringify(options)}\0${problem}\0`);
    const start = this.exports.make_room(bytes.length) >>> 0;
    new Uint8Array(this.exports.memory.buffer, start).set(bytes);
    return [start + bytes.indexOf(0) + 1, start];
  }

  /**
   * @private
   * @param {number} address
   */
  answer(address) {
    if (address === 0) throw new Error('out of memory');
    const bytes = new Uint8Array(this.exports.memory.buffer, address >>> 0);
    const text = new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
    this.exports.flotilla_free(address);
    if (text.startsWith('{"error"')) throw new Error(JSON.parse(text).error);
    return text;
  }
}

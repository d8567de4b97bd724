// One instance of the WebAssembly module; web/wasm/exports.cpp is the other side.

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(bytes: number) => number} make_room
 * @property {() => number} answer_start
 * @property {() => number} answer_size
 * @property {() => number} solve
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
    this.request(problem, options);
    return this.answer(this.exports.solve());
  }

  /**
   * The same, for an engine that was started with `isCancelled`.
   * @param {string} problem
   * @param {object} options
   */
  async solveSuspending(problem, options) {
    if (!canSuspend) return this.solve(problem, options);
    this.request(problem, options);
    return this.answer(await /** @type {any} */ (WebAssembly).promising(this.exports.solve)());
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
   */
  request(problem, options) {
    const bytes = new TextEncoder().encode(`${JSON.stringify(options)}\n${problem}`);
    const start = this.exports.make_room(bytes.length) >>> 0;
    new Uint8Array(this.exports.memory.buffer, start).set(bytes);
  }

  /**
   * @private
   * @param {number} succeeded
   */
  answer(succeeded) {
    const {memory, answer_start, answer_size} = this.exports;
    const text = new TextDecoder().decode(new Uint8Array(memory.buffer, answer_start() >>> 0, answer_size()));
    if (!succeeded) throw new Error(text);
    return text;
  }
}

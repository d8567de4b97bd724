// The engine in a worker: both ends of the conversation.
import {Engine, canSuspend} from '../../../bindings/npm/package/engine.js';
import {nextTask} from './pane.js';

/** Past this, an engine is dropped after its search, so that its memory is given back. */
const LARGEST_KEPT = 96 << 20;

/** Runs in the worker. It is sent the module, and then one request at a time, or null to cancel. */
export function serve() {
  /** @type {WebAssembly.Module} */
  let module;
  /** @type {Promise<Engine>} */
  let started;
  let isCancelled = false;
  const start = () => Engine.start(module, () => nextTask().then(() => isCancelled));
  onmessage = async ({data}) => {
    isCancelled = data === null;
    if (data instanceof WebAssembly.Module) {
      module = data;
      started = start();
    } else if (data !== null) {
      try {
        const engine = await started;
        postMessage({layout: await engine.solveSuspending(data.problem, data.options), bytes: engine.bytes});
        if (engine.bytes > LARGEST_KEPT) started = start();
      } catch (error) {
        postMessage({error: String(error)});
        started = start();
      }
    }
  };
}

export class Solver {
  /**
   * @param {WebAssembly.Module} module
   * @param {string} script that calls `serve` in a worker
   */
  constructor(module, script) {
    this.module = module;
    this.address = URL.createObjectURL(new Blob([script], {type: 'text/javascript'}));
    // Firefox deadlocks if a worker is the first to read the clock, and this thread does so meanwhile.
    performance.now();
    this.worker = this.startWorker();
    /** @type {(() => void) | null} */
    this.cancelSearch = null;
    this.counts = {searches: 0, cancelled: 0, bytes: 0};
  }

  startWorker() {
    const worker = new Worker(this.address);
    worker.postMessage(this.module);
    return worker;
  }

  /**
   * Gives null if it was cancelled, or stopped with no layout. The call before must have settled.
   * @param {string} problem
   * @param {import('../../../bindings/npm/package/index.js').Options} options
   * @param {boolean} mayBeCancelled
   * @returns {Promise<Layout | null>}
   */
  solve(problem, options, mayBeCancelled) {
    ++this.counts.searches;
    return new Promise((resolve, reject) => {
      let isWanted = true;
      this.worker.onerror = event => reject(new Error(event.message || 'the worker did not start'));
      this.worker.onmessage = ({data}) => {
        this.cancelSearch = null;
        if (data.error) return reject(new Error(data.error));
        this.counts.bytes = data.bytes;
        const layout = isWanted ? JSON.parse(data.layout) : null;
        resolve(layout?.status === 'limit' ? null : layout);
      };
      this.worker.postMessage({problem, options});
      this.cancelSearch = !mayBeCancelled ? null : () => {
        isWanted = false;
        if (canSuspend) return this.worker.postMessage(null);
        // A search that cannot be suspended reads no message, and a file on disk may share no memory.
        this.worker.terminate();
        this.worker = this.startWorker();
        resolve(null);
      };
    });
  }

  cancel() {
    if (this.cancelSearch) ++this.counts.cancelled;
    this.cancelSearch?.();
    this.cancelSearch = null;
  }
}

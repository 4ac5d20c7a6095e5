// Lockstep in a worker, so that the page stays alive whatever a program does.
import { wasm, workerScript } from "lockstep:built-in";
import { fromBase64 } from "../base64.ts";
import { pageProblem, type Question, type Reply, type Request } from "./protocol.ts";
import type { FromWorker, ToWorker } from "./worker.ts";

async function compileModule(): Promise<WebAssembly.Module> {
  const unpacked = new Blob([fromBase64(wasm)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(unpacked).arrayBuffer());
}

const compiled = compileModule();
const workerAddress = URL.createObjectURL(new Blob([workerScript], { type: "text/javascript" }));

/** Answers questions in the order that they are asked. */
export class Engine {
  private worker: Worker | null = null;
  private latest: Promise<unknown> = Promise.resolve();
  private stops = 0;
  private abandon: (() => void) | null = null;

  /** Null if it was stopped. */
  ask<Q extends Question>(request: Request<Q>, onOutput?: (text: string) => void): Promise<Reply<Q> | null> {
    const stops = this.stops;
    const reply = this.latest
      .then(() => compiled)
      .then((module) => (stops === this.stops ? this.post({ module, request }, onOutput) : null))
      .catch((error: unknown) => ({
        problem: pageProblem("unsupported", `this browser cannot run Lockstep: ${String(error)}`),
      }));
    this.latest = reply;
    return reply as Promise<Reply<Q> | null>;
  }

  /** Ends the work in progress, and drops all that waits. */
  stop(): void {
    ++this.stops;
    if (!this.abandon) return;
    this.worker?.terminate();
    this.worker = null;
    this.abandon();
  }

  private post(message: ToWorker, onOutput?: (text: string) => void): Promise<Reply | null> {
    this.worker ??= new Worker(workerAddress);
    const worker = this.worker;
    return new Promise<Reply | null>((resolve, reject) => {
      this.abandon = () => resolve(null);
      worker.onerror = (event) => reject(new Error(event.message));
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (worker !== this.worker) return;
        if (data.output) onOutput?.(data.output);
        if (data.reply) resolve(data.reply);
      };
      worker.postMessage(message);
    }).finally(() => {
      this.abandon = null;
    });
  }
}

/** Runs `work` now, or once more after the run in progress. So however fast it is asked for, it never falls behind. */
export function coalesced(work: () => Promise<void>): () => void {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) return;
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await work();
      }
    } finally {
      isRunning = false;
    }
  };
}

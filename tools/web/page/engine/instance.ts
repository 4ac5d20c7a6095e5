// Runs the WebAssembly module, and supplies the little that it imports.
import { pageProblem, type Question, type Reply, type Request } from "./protocol.ts";

type Procedure = (argument: number) => void;

interface Exports {
  memory: WebAssembly.Memory;
  __indirect_function_table: WebAssembly.Table;
  _initialize(): void;
  make_room(size: number): number;
  respond: Procedure;
  stackSave(): number;
  stackRestore(pointer: number): void;
}

/** JavaScript Promise Integration, which gives each call through `promising` a stack of its own. */
interface StackSwitching {
  Suspending: new (work: (...values: number[]) => Promise<void>) => WebAssembly.ImportValue;
  promising(procedure: Procedure): (argument: number) => Promise<void>;
}

const switching = "promising" in WebAssembly ? (WebAssembly as unknown as StackSwitching) : null;

/** Memory never shrinks, so an instance that has grown past this is let go after a run. */
const mostBytesKept = 128 << 20;
/** Each is a mapping of the system's, and a tab that runs out of those crashes. The oracle gives up a little sooner. */
const mostStacks = 2500;

export class Instance {
  private exports: Exports | null = null;
  private reply = "";
  private onOutput: (text: string) => void = () => {};

  constructor(private readonly module: WebAssembly.Module) {}

  /** One at a time. */
  async ask<Q extends Question>(request: Request<Q>, onOutput: (text: string) => void = () => {}): Promise<Reply<Q>> {
    const { bytes, ...details } = request;
    const json = new TextEncoder().encode(JSON.stringify(details, (_, value) => wellFormed(value)));
    this.onOutput = onOutput;
    try {
      const exports = this.exports ?? (await this.start());
      const address = exports.make_room(json.length + bytes.length);
      this.bytes(address, json.length).set(json);
      this.bytes(address + json.length, bytes.length).set(bytes);
      await (switching ? switching.promising(exports.respond) : exports.respond)(json.length);
      if (request.question !== "step" && exports.memory.buffer.byteLength > mostBytesKept) this.exports = null;
      return JSON.parse(this.reply) as Reply<Q>;
    } catch (error) {
      this.exports = null; // It was stopped midway, so nothing in it can be trusted.
      return /call stack|recursion/i.test(String(error))
        ? { problem: pageProblem("depth", "this nests or recurses too deeply for this browser's stack") }
        : { problem: pageProblem("internal", `Lockstep could not go on in this browser: ${String(error)}`) };
    }
  }

  private get running(): Exports {
    if (!this.exports) throw new Error("the module is not running");
    return this.exports;
  }

  private bytes(address: number, size: number): Uint8Array {
    return new Uint8Array(this.running.memory.buffer, address, size);
  }

  private text(address: number, size: number): string {
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.bytes(address, size));
  }

  private async start(): Promise<Exports> {
    const view = (): DataView => new DataView(this.running.memory.buffer);
    const abort = (): never => {
      throw new Error("it aborted");
    };
    const instance = await WebAssembly.instantiate(this.module, {
      page: {
        take_output: (address: number, size: number) => this.onOutput(this.text(address, size)),
        take_reply: (address: number, size: number) => {
          this.reply = this.text(address, size);
        },
        start_on_stack: this.stackStarter(),
      },
      env: { emscripten_notify_memory_growth: () => {}, __call_sighandler: abort },
      wasi_snapshot_preview1: {
        clock_time_get: (_clock: number, _precision: bigint, address: number) => {
          view().setBigUint64(address, BigInt(Math.round(performance.now() * 1e6)), true);
          return 0;
        },
        environ_sizes_get: (count: number, size: number) => {
          for (const address of [count, size]) view().setUint32(address, 0, true);
          return 0;
        },
        environ_get: () => 0,
        proc_exit: abort,
      },
    });
    this.exports = instance.exports as unknown as Exports;
    this.exports._initialize();
    return this.exports;
  }

  /** For common/support/stack.cpp. Where stacks cannot be switched, recursion is bounded by the browser's one. */
  private stackStarter(): WebAssembly.ImportValue {
    const enter = (start: number, top: number): [Procedure, number] => {
      const outer = this.running.stackSave();
      this.running.stackRestore(top);
      return [this.running.__indirect_function_table.get(start) as Procedure, outer];
    };
    if (!switching) {
      return (call: number, start: number, top: number): void => {
        const [procedure, outer] = enter(start, top);
        procedure(call);
        this.running.stackRestore(outer);
      };
    }
    let stacks = 0;
    return new switching.Suspending(async (call = 0, start = 0, top = 0) => {
      if (++stacks > mostStacks) throw new RangeError("too many call stacks");
      await null; // The caller is suspended first, or these calls would nest on the JavaScript stack.
      const [procedure, outer] = enter(start, top);
      await switching.promising(procedure)(call);
      this.running.stackRestore(outer);
      --stacks;
    });
  }
}

/** JSON cannot carry half of a surrogate pair. */
function wellFormed(value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}

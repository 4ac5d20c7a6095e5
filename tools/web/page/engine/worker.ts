// The worker's side of an Engine.
import { Instance } from "./instance.ts";
import type { Reply, Request } from "./protocol.ts";

export interface ToWorker {
  module: WebAssembly.Module;
  request: Request;
}

export interface FromWorker {
  output: string;
  reply?: Reply;
}

let instance: Instance | undefined;

function send(message: FromWorker): void {
  postMessage(message);
}

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  instance ??= new Instance(data.module);
  // A running program cannot be asked for what it holds back. So early lines go at once, and only a flood is batched.
  let writes = 0;
  let output = "";
  const reply = await instance.ask(data.request, (text) => {
    output += text;
    if (++writes > 1000 && output.length < 4096) return;
    send({ output });
    output = "";
  });
  send({ output, reply });
});

// Opening a file, and saving the bytecode.
import { toBase64 } from "./base64.ts";
import { html } from "./dom.ts";
import type { Engine } from "./engine/engine.ts";
import { type Answers, bytecodeName, type Program, type Question, type Request } from "./engine/protocol.ts";
import { newWork, type Work } from "./work.ts";

/** An editor and an address bar are no place for more. */
const largestFile = 4 << 20;

async function answerTo<Q extends Question>(request: Request<Q>, engine: Engine): Promise<Answers[Q]> {
  const reply = await engine.ask(request);
  if (!reply?.answer) throw new Error(reply?.problem?.marks[0]?.message ?? "it was stopped");
  return reply.answer;
}

/** Throws an Error that says why not. */
export async function openFile(file: File, engine: Engine): Promise<Work> {
  if (file.size > largestFile) throw new Error("the page takes up to 4 MiB, and the lockstep command takes more");
  const bytes = new Uint8Array(await file.arrayBuffer());
  const { language, text } = await answerTo({ question: "open", name: file.name, bytes }, engine);
  return newWork({ language, name: file.name, code: language === bytecodeName ? toBase64(bytes) : text });
}

/** Throws an Error that says why not. */
export async function saveBytecode(program: Program, engine: Engine): Promise<void> {
  const bytes = new Uint8Array(await answerTo({ question: "compile", ...program }, engine));
  const link = html("a", "");
  link.download = `${program.fields.name.replace(/\.[^.]*$/, "")}.bc`;
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

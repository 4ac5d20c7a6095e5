// What the native program does, for WebAssembly to be held to.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { root } from "./browser.ts";

export function lockstep(words: string[], cwd = root, input = "") {
  const result = spawnSync(process.env.LOCKSTEP ?? join(root, "build/lockstep"), words, {
    cwd,
    input,
    maxBuffer: 1 << 28,
  });
  // It need not read its input, so a broken pipe is no fault.
  if (result.status === null) throw result.error ?? new Error(`lockstep ended by ${result.signal}`);
  return {
    bytes: result.stdout,
    output: result.stdout.toString(),
    report: result.stderr.toString(),
    status: result.status,
  };
}

export function programsIn(folder: string, pattern = /\.(rkt|py|tll|itx|bdx|calc|s)$/): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
  return names.filter((name) => pattern.test(name)).map((name) => join(folder, name));
}

/** What is in the `.in` file beside it, if there is one. */
export function inputFor(file: string): string {
  const beside = file.replace(/\.\w+$/, ".in");
  return existsSync(beside) ? readFileSync(beside, "utf8") : "";
}

/** `run` and `compile` do not read a file's directives, as the page does, so here they become flags. */
export function natively(file: string, language?: string) {
  const values = (name: string): string[] =>
    [...readFileSync(file, "utf8").matchAll(new RegExp(`^[;#]+ ${name}: (.*)$`, "gm"))].map(([, value]) => value ?? "");
  const flags = (...names: string[]): string[] =>
    names.flatMap((name) => values(name).flatMap((value) => [`--${name}`, value]));
  const on = (...words: string[]) => lockstep(words, dirname(file), inputFor(file) || values("input").join("\n"));
  const name = basename(file);
  if (name.endsWith(".s")) return { ...on("x86", name), bytecode: null };
  const meaning = [...flags("arith", "division", "scope", "level"), ...(language ? ["--lang", language] : [])];
  const args = values("args").flatMap((line) => line.split(" "));
  const compiled = on("compile", ...meaning, name, "-o", "/dev/stdout");
  return {
    ...on("run", ...meaning, ...flags("fuel", "max-heap", "max-depth"), name, "--", ...args),
    bytecode: compiled.status === 0 ? compiled.bytes : null,
  };
}

// WebAssembly must give the same output, errors and bytes as the native program.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { after, test } from "node:test";
import { Instance } from "../page/engine/instance.ts";
import type { Program } from "../page/engine/protocol.ts";
import { withoutFlags } from "../page/messages.ts";
import { closeAfterTests, erase, root, shows, visit } from "./browser.ts";
import { inputFor, lockstep, natively, programsIn } from "./native.ts";

closeAfterTests();

const work = mkdtempSync(join(tmpdir(), "lockstep-web-"));
after(() => rmSync(work, { recursive: true }));

// The page does not offer that language, and so never suggests it.
const pythonHint = "; if this is ordinary Python, use --lang python";

test("every test program and example, in the page", async (t) => {
  const page = await visit(t);
  await shows(page, "#status", "Finished");
  const files = ["tests/programs", "examples"]
    .flatMap((folder) => programsIn(join(root, folder)))
    .filter((file) => !file.startsWith(join(root, "examples/python/"))) // The page does not offer that language.
    .filter((file) => !file.endsWith("intex_compiler.py")); // That one is for CPython.
  assert.ok(files.length > 40);
  for (const file of files) {
    const { output, report, status, bytecode } = natively(file);
    await erase(page, "#status");
    await page.setInputFiles("#file", file);
    await shows(page, "#status", report ? "Failed" : bytecode ? "Finished" : `No fault. Exit status ${status}`);
    const shown = withoutFlags(report.replace(pythonHint, ""));
    assert.deepEqual(await page.locator("#output, #report").allTextContents(), [output, shown], file);
    if (!bytecode) continue;
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    assert.deepEqual(readFileSync(await download.path()), bytecode, file);
  }
});

// The rest need no page, and so can be many.
const instance = new Instance(
  new WebAssembly.Module(readFileSync(process.env.LOCKSTEP_WASM ?? join(root, "build/wasm/lockstep.wasm"))),
);

async function opened(file: string, fields: Partial<Program["fields"]> = {}): Promise<Program> {
  const [name, bytes] = [basename(file), readFileSync(file)];
  const language = (await instance.ask({ question: "open", name, bytes })).answer?.language ?? "";
  return {
    bytes,
    fields: {
      name,
      language,
      level: "",
      input: inputFor(file),
      arguments: "",
      optimises: true,
      stresses: false,
      ...fields,
    },
  };
}

async function ran(program: Program): Promise<[output: string, report: string]> {
  let output = "";
  const reply = await instance.ask({ question: "run", ...program }, (text) => {
    output += text;
  });
  return [output, (reply.answer ?? reply).problem?.report ?? ""];
}

async function matchesNative(file: string, language?: string): Promise<void> {
  const { output, report, bytecode } = natively(file, language);
  const program = await opened(file, language ? { language } : {});
  const source = program.bytes.toString();
  // Two refusals would match, with nothing run.
  assert.ok(bytecode || file.endsWith(".s"), `${source}\n${report}`);
  assert.deepEqual(await ran(program), [output, report], source);
  const compiled = (await instance.ask({ question: "compile", ...program })).answer;
  assert.deepEqual(compiled ? Buffer.from(compiled) : null, bytecode, source);
  if (!bytecode) return;

  // The stepper runs other code, which must end in the same way.
  const last = await instance.ask({ question: "step", ...program, from: 1e9, moves: [], breakpoints: [] });
  assert.ok(last.answer, source);
  const ending = last.answer.ending;
  if (ending && !/error\[(fuel|memory|depth)/.test(report)) assert.equal(ending.problem?.report ?? "", report, source);
}

function written(name: string, text: string): string {
  writeFileSync(join(work, name), text);
  return join(work, name);
}

test("generated programs in every language", async () => {
  const folder = join(work, "generated");
  assert.equal(
    lockstep(["fuzz", "--seed", "32", "--count", process.env.LOCKSTEP_COUNT ?? "400", "--emit", folder]).status,
    0,
  );
  const files = programsIn(folder).filter((file) => !readFileSync(file, "utf8").includes("host: sample"));
  assert.ok(files.length > 300);
  for (const file of files) {
    // Only `test` takes the language from such a name.
    const untyped = file.endsWith(".py") ? "pydyn" : "dyn";
    await matchesNative(file, basename(file).startsWith("dynamic") ? untyped : undefined);
  }
});

test("numbers that do not fit in WebAssembly's 32-bit size_t", async () => {
  const big = [2 ** 29, 2 ** 31 - 1, 2 ** 31, 2 ** 32, 2 ** 32 + 1, -(2 ** 32), -(2 ** 32) - 1];
  for (const [name, text] of [
    ["ref.rkt", "(vector-ref (make-vector 2 0) (read))"],
    ["set.rkt", "(vector-set! (make-vector 2 0) (read) 1)"],
    ["make.rkt", "(make-vector 1 0) (vector-length (make-vector (read) 0))"],
    ["item.py", "print([1, 2][input_int()])"],
    ["repeat.py", "print(len([1] * input_int()))"],
  ] as const) {
    const mark = name.endsWith(".py") ? "#" : ";";
    for (const number of big) {
      const file = written(name, `${mark} input: ${number}\n${mark} max-heap: 1M\n${text}\n`);
      await matchesNative(file);
      const { answer } = await instance.ask({ question: "compare", ...(await opened(file)) });
      assert.match(answer?.verdict ?? "", /agree|inconclusive/, text);
    }
  }
  await matchesNative(written("printf.s", "\t.globl main\nmain:\n\tcallq printf\n"));
  await matchesNative(written("align.s", "\t.data\n\t.byte 1\n\t.balign 0x200000000\n"));
});

test("doubles print alike, though the library's own conversion is missing", async () => {
  const numbers = [0.1, 1 / 3, 1e-4, 1e15 + 0.5, 1e16, 1e23, Number.MAX_VALUE];
  for (let exponent = -1074; exponent <= 1023; ++exponent) numbers.push(2 ** exponent, -(2 ** exponent) * 1.1);
  const prints = numbers.map((number) => `["print", ${number.toExponential()}]`);
  await matchesNative(written("doubles.tll", `["seq", ${prints.join(",\n")}]`));
});

test("every frozen .bc file", async () => {
  const files = ["v1", "v2"].flatMap((version) => programsIn(join(root, "tests/frozen", version), /\.bc$/));
  assert.ok(files.length > 0);
  const input = "17 5";
  const argumentsOf: Record<string, string[]> = { "modular.bc": ["9", "9"], "wrapped.bc": ["9"], "floor.bc": ["9"] };
  for (const file of files) {
    const args = argumentsOf[basename(file)] ?? [];
    const { output, report } = lockstep(["run", file, ...args], root, input);
    // Both would also agree if neither got far.
    assert.doesNotMatch(report, /error\[(bytecode|io|usage|input)\]/, file);
    assert.deepEqual(await ran(await opened(file, { input, arguments: args.join(" ") })), [output, report], file);
  }
});

test("where stacks cannot be switched, deep nesting is an error and no worse", {
  skip: "promising" in WebAssembly,
}, async () => {
  const deep = await opened(written("deep.rkt", `${"(- ".repeat(100_000)}1${")".repeat(100_000)}`));
  assert.match((await ran({ ...deep, fields: { ...deep.fields, language: "eoc" } }))[1], /^error\[depth\]/);
  await matchesNative(written("shallow.rkt", "(- (- 1))"));
});

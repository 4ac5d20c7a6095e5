// The stages, the comparison, and stepping through programs and assembly.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { closeAfterTests, eventually, link, root, shows, type, visit } from "./browser.ts";

closeAfterTests();

const example = (name: string): string => readFileSync(join(root, "examples", name), "utf8");

/** Waits for a frame's variables to be such as "n=3 m=4". */
function hasVariables(page: Page, frame: string, expected: string | RegExp): Promise<void> {
  const cells = page.locator(`${frame} > .variables > .cell`);
  const pairs = () =>
    cells.evaluateAll((all) => all.map((cell) => [...cell.children].map((part) => part.textContent).join("=")));
  return eventually(async () => (await pairs()).join(" "), expected);
}

function pointers(page: Page, within: string): Promise<(string | undefined)[]> {
  return page.locator(`${within} .pointer`).evaluateAll((dots) => dots.map((dot) => dot.dataset.object));
}

async function press(page: Page, ...keys: string[]): Promise<void> {
  await page.focus("#step-code:visible, .moment .scrolls:visible");
  for (const key of keys) await page.keyboard.press(key);
}

test("each stage is tied to the source, both ways", async (t) => {
  const page = await visit(t, link("intex", "(program (a)\n  (+ (* a 7)\n     1))", { args: "6" }));
  for (const [view, part, shown] of [
    ["tree", ".operation:has-text('*')", "*"],
    ["substitution", ".rewrite:has(mark:text-is('(* 6 7)'))", "(+ (* 6 7) 1)"],
    ["bytecode", ".row:has-text('multiply')", "2multiply"],
    ["linked", ".row:has-text('mul')", /mul\w* s0 7$/],
  ] as const) {
    await page.click(`#${view}-tab`);
    await page.hover(`#${view}-panel ${part}`);
    await shows(page, ".cm-pointed", "(* a 7)");
    await page.hover("h1");
    await shows(page, ".cm-pointed", "");
    await page.hover(".cm-line:nth-child(2)", { position: { x: 6 + 6.5 * 8.4, y: 10 } }); // Its seventh character.
    await shows(page, `#${view}-panel .pointed`, shown);
  }
});

test("the views can be reached and read by keyboard, and follow an edit", async (t) => {
  const page = await visit(t, link("eoc", "(+ 1\n   2)"));
  await page.focus(".cm-content");
  await page.keyboard.press("Escape");
  for (let i = 0; i < 12 && (await page.evaluate("document.activeElement.id")) !== "step-tab"; ++i) {
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("ArrowRight");
  await shows(page, "#tree-panel text", "+12");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowDown");
  await shows(page, ".cm-pointed", "(+ 1   2)");
  await page.click("#bytecode-tab");
  await shows(page, "#bytecode-panel .row", "0push_integer 31return");
  await page.uncheck("#bytecode-panel input");
  await shows(page, "#bytecode-panel .row", /2add/);
  await type(page, "(+ 1");
  await shows(page, "#bytecode-panel .refusal", /error\[syntax\]/);
});

test("the engines are compared, even where the oracle recurses deeply", async (t) => {
  const code = "(define (sum [n : Integer]) : Integer (if (eq? n 0) 0 (+ n (sum (- n 1))))) (sum 100000)";
  const page = await visit(t, link("eoc", code, { view: "compare" }));
  await shows(page, ".verdict", "The oracle and the VM agree");
  await shows(page, ".outcomes pre", "5000050000\n5000050000\n");
  await shows(page, ".bars", /^Oracle[\d.]+ .?sVM[\d.]+ .?s$/);
  await type(page, code.replace("100000", "900000"));
  await shows(page, ".outcomes pre", /the oracle has no stack left.*405000450000/s);
  await type(page, "; fuel: 100\n(while #t (void))");
  await shows(page, ".verdict", /no verdict/);
  await type(page, "(while #t (void))");
  await shows(page, "#compare", "Stop");
  await page.click("#compare");
  await shows(page, "#comparison", "Stopped.");
});

test("deep nesting is no trouble to any stage", async (t) => {
  const page = await visit(t);
  const buffer = Buffer.from(`${"(-\n".repeat(30_000)}7${")".repeat(30_000)}`);
  await page.setInputFiles("#file", { name: "deep.rkt", mimeType: "text/plain", buffer });
  await shows(page, "#output", "7\n");
  for (const view of ["tree", "substitution"]) {
    await page.click(`#${view}-tab`);
    await shows(page, `#${view}-panel .stage .aside`, "The rest is too long to show.");
  }
});

test("nesting that would crash the tab is refused, and the page goes on", async (t) => {
  const page = await visit(t);
  const buffer = Buffer.from(`print(${"(1+\n".repeat(190_000)}1${")".repeat(190_000)})`);
  await page.setInputFiles("#file", { name: "deep.py", mimeType: "text/plain", buffer });
  await shows(page, "#diagnosis", /too deeply for this browser/);
  await type(page, "print(1 + True)");
  await shows(page, "#diagnosis", /^Line 1: .*bool/);
});

test("stepping goes both ways by instruction, line and call", async (t) => {
  const page = await visit(t, link("eoc", example("eoc/square.rkt")));
  await shows(page, "#step-count", "Step 1 of 14");
  await page.click("[aria-label='Step forwards']");
  await shows(page, ".cm-current", "(square 3)");
  await shows(page, "[aria-current]", "1call_direct 1 (square)");
  await press(page, "ArrowRight", "ArrowRight", "ArrowRight");
  await shows(page, ".running .operands .value", "33");
  await hasVariables(page, ".running", "n=3");
  await press(page, "ArrowLeft");
  await shows(page, ".running .operands .value", "3");

  await press(page, "c", "ArrowRight", "ArrowRight");
  await hasVariables(page, ".running", "n=4");
  await shows(page, ".waiting .operands .value", "9");
  await press(page, "ArrowLeft", "ArrowLeft");
  await hasVariables(page, ".running", "n=3");
  await press(page, "l", "ArrowRight");
  await shows(page, "#step-count", "Step 7 of 14");
  await press(page, "End");
  await shows(page, ".running .operands .value", "25");
  await page.fill("#slider", "2");
  await shows(page, ".cm-current", "(square 3)");
});

test("breakpoints stop it both ways, and move with their lines", async (t) => {
  const page = await visit(t, link("py", "i = 0\nwhile i < 3:\n    print(i)\n    i = i + 1\n"));
  await shows(page, "#step-count", /^Step 1 /);
  await page.click(".cm-lineNumbers .cm-gutterElement:text-is('4')");
  await press(page, "End", "End", "End");
  await shows(page, "#step-output", "0\n1\n2\n");
  await press(page, "Home");
  await shows(page, "#step-output", "0\n1\n");
  await hasVariables(page, ".frame", "i=1");

  await page.focus(".cm-content");
  for (const key of ["Control+Home", "Enter"]) await page.keyboard.press(key);
  await eventually(async () => page.url(), /&break=5$/);
  await page.keyboard.press("F9");
  await eventually(async () => page.url(), /&break=2%205$/);
});

test("variables have their names only while they are in scope", async (t) => {
  const code = "(let ([a 1]) (+ (let ([b 2]) b) (let ([c 3]) (let ([f (lambda: () : Integer (+ a c))]) (f)))))";
  const page = await visit(t, link("eoc", code, { step: "3" }));
  await hasVariables(page, ".running", "a=1 b=2");
  await press(page, "ArrowRight", "ArrowRight");
  await hasVariables(page, ".running", "a=1");
  await press(page, "c", "ArrowRight");
  await hasVariables(page, ".running", "a=1 c=3");
  await hasVariables(page, ".waiting", "a=1 c=3 f=");
  await shows(page, ".waiting .operands .value", "2");
});

test("a Python loop's variable has its name, and each pass stops once at each line", async (t) => {
  const code = "s = 0\nfor i in range(2):\n    if i > 0:\n        s += i\n    else:\n        s += 5\nprint(s)\n";
  const page = await visit(t, link("py", code));
  await shows(page, "#step-count", /^Step 1 /);
  await page.click("#step-tab");
  await page.keyboard.press("l");
  for (const line of [2, 3, 6, 2, 3, 4, 2, 7]) {
    await page.keyboard.press("ArrowRight");
    await shows(page, ".cm-line:has(.cm-current)", code.split("\n")[line - 1] ?? "");
  }
  await page.focus("#stride");
  await page.keyboard.press("ArrowRight");
  await shows(page, "#step-note", /ends the program/);
  await shows(page, ".cm-current", "");
  await hasVariables(page, ".frame", "s=6 i=1");
});

test("under dynamic scope, each variable is shown in the call that owns it", async (t) => {
  const code = `; scope: dynamic
["seq", ["set", "n", 100], ["def", "f", [], ["seq", ["set", "n", 9], ["set", "m", 1],
  ["get", "n"]]],
["def", "g", ["n"], ["seq", ["call", "f"], 0]], ["call", "g", 5]]`;
  const page = await visit(t, link("tll", code, { break: "3" }));
  await shows(page, "#step-count", /^Step 1 /);
  await press(page, "End");
  await hasVariables(page, ".running", "m=1");
  await hasVariables(page, ".waiting", "n=9");
  await hasVariables(page, ".globals", /^n=100 /);
});

test("fields have their names, and a hidden variable says so", async (t) => {
  const code = "(struct point ([x : Integer] [y : Integer]))\n(let ([p 1]) (let ([p (point 7 8)])\n0))";
  const page = await visit(t, link("eoc", code, { break: "3" }));
  await shows(page, "#step-count", /^Step 1 /);
  await press(page, "End");
  await hasVariables(page, ".running", "p (hidden)=1 p=");
  await hasVariables(page, ".object", "x=7 y=8");
});

test("the heap shows sharing and cycles", async (t) => {
  const page = await visit(t, link("pydyn", "a = [1, None]\nb = (a, a)\na[1] = b\nprint(0)\n", { step: "999" }));
  await shows(page, ".object h3", "listtuple");
  assert.deepEqual(await pointers(page, ".frame"), ["0", "1"]);
  assert.deepEqual(await pointers(page, ".object[data-object='0']"), ["1"]);
  assert.deepEqual(await pointers(page, ".object[data-object='1']"), ["0", "0"]);
  assert.equal(await page.locator(".arrows path").count(), 5);
});

test("a million steps in, it steps back, and cuts large things short", async (t) => {
  const code = "def down(n, rest):\n    return 1 + down(n + 1, (n, rest))\nbig = [7] * 100000\ndown(0, None)\n";
  const page = await visit(t, link("pydyn", code, { step: "1000001" }));
  await shows(page, "#step-count", /^Step 1,000,001 of/);
  await press(page, "c", "ArrowLeft");
  await hasVariables(page, ".running", "n=124998 rest=");
  await press(page, "ArrowLeft");
  await hasVariables(page, ".running", "n=124997 rest=");
  await shows(page, ".gap", "⋮ 124989 more calls");
  await shows(page, ".elements .more", "… 99,984 more");
  assert.equal(await page.locator(".object").count(), 48);
});

test("pasted assembly is checked, and its fault is shown at its line with its cause", async (t) => {
  const page = await visit(t, "", { permissions: ["clipboard-read", "clipboard-write"] });
  await page.evaluate((text) => navigator.clipboard.writeText(text), example("x86/clobbered.s"));
  await page.focus(".cm-content");
  for (const key of ["Control+A", "Control+V"]) await page.keyboard.press(key);
  await eventually(() => page.inputValue("#language"), "x86");
  await page.click("#run");
  await shows(page, "#report", /^program.s:11:2: error\[undefined\].*%rcx was lost in this call/s);
  await shows(page, ".cm-lintRange-error", "retq");
  await shows(page, ".cm-lintRange-info", "callq read_int");
  await shows(page, ".cm-current", "retq");

  await press(page, "ArrowLeft", "ArrowLeft");
  await hasVariables(page, ".registers", /^%rax=32 %rbx=garbage %rcx=garbage/);
  await page.focus(".registers .cell:has-text('%rcx') .garbage");
  await shows(page, "#step-note", /^line 8: %rcx was lost/);
  await press(page, "ArrowLeft");
  await hasVariables(page, ".registers", /%rcx=10 /);
  await hasVariables(page, ".running", "8(%rbp)=→ the runtime 0(%rbp)=garbage");

  await type(page, "\t.globl main\nmain:\n\tmovq (%rax), (%rbx)\n");
  await shows(page, "#diagnosis", /^Line 3: .*memory/);
});

test("assembly's heap shows shared, unreachable and stale tuples", async (t) => {
  const code = example("x86/tuples.s");
  const page = await visit(t, link("x86", code, { break: "29" }));
  await shows(page, "#status", "No fault. Exit status 42");
  await press(page, "End");
  await eventually(() => pointers(page, ".object"), ["0", "0"]);
  await shows(page, ".unreachable", "");
  await press(page, "ArrowRight");
  await shows(page, ".object:has(.unreachable) .name", "header816");

  await type(page, code.replace("movq %r11, -8(%r15)", "movq %r11, -8(%r15)\n\tmovq %r11, %rbx"));
  await page.click("#run");
  await hasVariables(page, ".registers", /%rbx=stale/);
});

// Editing, running, failing and stopping; files; and the limits of the page itself.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { closeAfterTests, erase, eventually, link, pageFile, shows, type, visit } from "./browser.ts";

closeAfterTests();

test("the page is at most 2 MB compressed", () => {
  assert.ok(gzipSync(readFileSync(pageFile)).length <= 2_000_000);
});

test("it opens on a program that has been run, with no network", async (t) => {
  const page = await visit(t);
  await shows(page, "#output", "42\n");
  await shows(page, ".cm-content .token-keyword", /^definelambda:/);
  await shows(page, ".frame h3", "maintwicelambda");
});

test("an edit runs from the button or the keyboard, with input and ARGs", async (t) => {
  const page = await visit(t);
  await type(page, "(- (read) (read))");
  await page.fill("#input", "50\n8");
  await page.click("#run");
  await shows(page, "#output", "42\n");

  await page.selectOption("#language", "intex");
  await shows(page, ".cm-content", "(- (read) (read))");
  await type(page, "; args: 1 2\n(program (a b) (* a b))");
  await page.keyboard.press("Control+Enter");
  await shows(page, "#output", "2\n");
  await eventually(() => page.getAttribute("#args", "placeholder"), "1 2");
  await page.fill("#args", "6 7");
  await page.keyboard.press("Enter");
  await shows(page, "#output", "42\n");
  await page.fill("#args", "6 seven");
  await shows(page, "#diagnosis", "the argument `seven` is not an integer");
});

test("errors are underlined while typing, and go when mended", async (t) => {
  const page = await visit(t);
  await type(page, "(begin #| 😀😀 |# (+ 1 #t))");
  await shows(page, ".cm-lintRange-error", "#t");
  await shows(page, "#diagnosis", /^Line 1: .*Integer/);
  await type(page, "(if #t 1 2)");
  await shows(page, ".cm-lintRange-error, #diagnosis", "");
  await shows(page, ".cm-matchingBracket", "()");
  await page.selectOption("#level", "lvar");
  await shows(page, "#diagnosis", /lif/);
});

test("a trap is reported, underlined, and stepped to", async (t) => {
  const page = await visit(t, link("py", "print(1)\nx = 0\nprint(7 // x)\n"));
  await shows(page, "#report", /^program.py:3:7: error\[division-by-zero\]/);
  await shows(page, "#output", "1\n");
  await shows(page, ".cm-lintRange-error", "7 // x");
  await shows(page, ".cm-current", "7 // x");
  await shows(page, ".running .operands .value", "07");
});

test("Stop ends an endless loop, keeps its output, and leaves the page working", async (t) => {
  const page = await visit(t, link("py", "print(5)\nwhile True:\n    pass\n"));
  await shows(page, "#output", "5\n");
  await shows(page, "#step-count", "Step 1 of 5,000,000+");
  await page.click("#stop");
  await shows(page, "#status", "Stopped");
  await shows(page, "#output", "5\n");
  await type(page, "print(6 * 7)");
  await page.click("#run");
  await shows(page, "#output", "42\n");
});

test("each limit ends a run with its own error", async (t) => {
  const page = await visit(t);
  for (const [code, kind] of [
    ["; fuel: 1000\n(while #t (void))", "fuel"],
    ["(define (f [n : Integer]) : Integer (+ 1 (f n))) (f 0)", "depth"],
    ["(vector-length (make-vector 100000000 0))", "memory"],
    ["(while #t (print (make-vector 1000 123456789)))", "memory.*1 MiB"],
  ] as const) {
    await type(page, code);
    await page.click("#run");
    await shows(page, "#report", new RegExp(`error\\[${kind}`));
  }
});

test("every example runs, and Back returns to what was there", async (t) => {
  const page = await visit(t);
  await type(page, "(+ 1 2)");
  await page.selectOption("#example", { label: "average.itx" });
  await shows(page, "#output", "5\n");
  await page.goBack();
  await shows(page, "#output", "3\n");
  const labels = await page.locator("#example optgroup option").allTextContents();
  assert.ok(labels.includes("clobbered.s"));
  for (const label of labels) {
    await erase(page, "#status");
    await page.selectOption("#example", {
      index: (await page.locator("#example option").allTextContents()).indexOf(label),
    });
    await shows(page, "#status", label === "clobbered.s" ? "Failed" : /Finished|No fault/);
  }
});

test("a #lang line chooses the language, and undo brings back the one that its text had", async (t) => {
  const page = await visit(t);
  await type(page, "(if 0 1 2)");
  await shows(page, "#diagnosis", /, choose the language dyn$/);
  await type(page, "#lang dyn\n(if 0 1 2)");
  await eventually(() => page.inputValue("#language"), "dyn");
  await type(page, "(if 0 1 2)");
  await page.selectOption("#example", { label: "compose.py" });
  await page.focus(".cm-content");
  await page.keyboard.press("Control+Z");
  await eventually(() => page.inputValue("#language"), "dyn");
  await page.click("#run");
  await shows(page, "#output", "1\n");
});

test("files open in any encoding, and a saved .bc runs and steps", async (t) => {
  const page = await visit(t);
  const open = (name: string, buffer: Buffer) => page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });
  await open("Sum.PY", Buffer.from("\ufeff# é\r\nprint(40 + 3)\r\n", "utf16le"));
  await shows(page, "#output", "43\n");
  await shows(page, ".cm-line", "# éprint(40 + 3)");

  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  assert.equal(download.suggestedFilename(), "Sum.bc");
  const bytecode = readFileSync(await download.path());
  await open("Sum.bc", bytecode);
  await shows(page, "#file-name", "Sum.bc");
  await page.reload();
  await shows(page, "#output", "43\n");
  await shows(page, "#step-code [aria-current]", /push_integer/);

  await open("Sum.bc", bytecode.subarray(0, -1));
  await shows(page, "#report", /^Sum.bc: error\[bytecode\]/);
  await page.click("#save");
  await shows(page, "#notice-text", /^Nothing was saved/);
  await open("huge.rkt", Buffer.alloc(5 << 20, " "));
  await shows(page, "#notice-text", /^huge.rkt was not opened/);
});

test("it follows the system's theme until told otherwise, and fits a phone and a projector", async (t) => {
  const page = await visit(t, "", { colorScheme: "dark", viewport: { width: 360, height: 740 } });
  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  const dark = await background();
  await page.click("#theme");
  await page.reload();
  assert.notEqual(await background(), dark);
  await shows(page, ".frame h3", /main/);
  for (const width of [360, 860, 1024]) {
    await page.setViewportSize({ width, height: 740 });
    assert.equal(await page.evaluate("document.documentElement.scrollWidth"), width);
  }
});

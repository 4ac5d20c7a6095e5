// Prints the figures in docs/web.md. No test depends on them.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Page } from "playwright-core";
import { address, launch, link, pageFile, shows } from "./browser.ts";

function report(what: string, milliseconds: number[]): void {
  const sorted = milliseconds.map(Math.round).sort((a, b) => a - b);
  console.log(`${what}: ${sorted[sorted.length >> 1]} ms (${sorted[0]} to ${sorted.at(-1)})`);
}

/** From the start of navigation, in a browser that has never seen the page. */
async function firstResult(): Promise<number> {
  const browser = await launch();
  const page = await browser.newPage();
  await page.waitForTimeout(1000); // The browser is still starting itself.
  await page.addInitScript(`new MutationObserver(() => {
    if (document.getElementById("output")?.textContent) window.firstResult ??= performance.now();
  }).observe(document, { childList: true, subtree: true })`);
  await page.goto(address);
  await page.waitForTimeout(1500); // Looking sooner would slow it.
  await shows(page, "#output", "42\n");
  const time = await page.evaluate("window.firstResult");
  await browser.close();
  return time as number;
}

/** From the key to the new picture. */
function stepBack(page: Page): Promise<number> {
  return page.evaluate(`new Promise((resolve) => {
    const start = performance.now();
    new MutationObserver(() => resolve(performance.now() - start)).observe(document.getElementById("picture"), { childList: true });
    document.body.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowLeft", bubbles: true }));
  })`);
}

async function repeated(measure: () => Promise<number>): Promise<number[]> {
  const times = [];
  for (let i = 0; i < 9; ++i) times.push(await measure());
  return times;
}

const file = readFileSync(pageFile);
console.log(`size: ${file.length} bytes, or ${gzipSync(file).length} with gzip`);
report("first result", await repeated(firstResult));

const browser = await launch();
const fib = "(define (fib [n : Integer]) : Integer (if (< n 2) n (+ (fib (- n 1)) (fib (- n 2))))) (fib 30)";
const loop = "\t.globl main\nmain:\n\tmovq $0, %rax\nagain:\n\taddq $1, %rax\n\tpushq %rax\n\tpopq %rax\n\tjmp again\n";
for (const [language, code] of Object.entries({ eoc: fib, x86: loop })) {
  for (const step of ["1000000", "5000000"]) {
    const page = await browser.newPage();
    await page.goto(address + link(language, code, { step }));
    await shows(page, "#step-count", /^Step/);
    await page.evaluate("document.getElementById('stop').click()");
    report(`a step back from step ${step} in ${language}`, await repeated(() => stepBack(page)));
    await page.close();
  }
}
await browser.close();

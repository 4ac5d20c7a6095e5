// Following, sharing and keeping links.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { test } from "node:test";
import { address, closeAfterTests, erase, link, pageFile, shows, type, visit } from "./browser.ts";

closeAfterTests();

test("a link runs when it is opened, and a plus stays a plus", async (t) => {
  const page = await visit(t, "#lang=eoc&code=(+%2010%20(read))&input=32&later=field");
  await shows(page, "#output", "42\n");
  await page.goto(address + link("infix", "6 * 8", { view: "tree" }));
  await shows(page, "#output", "48\n");
  await shows(page, "#tree-panel text", "*68");
});

test("a shared link, from a static host, brings another visitor to the same step", async (t) => {
  const server = createServer((_, response) => response.end(readFileSync(pageFile)));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  t.after(() => server.close().closeAllConnections());
  const page = await visit(t, "", { offline: false, permissions: ["clipboard-read", "clipboard-write"] });
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  await type(page, "; 100% λ & #\n(* (read) 2)");
  await page.fill("#input", "21");
  await shows(page, "#step-count", "Step 4 of 4");
  await page.click("[aria-label='Step back']");
  await shows(page, "#step-count", "Step 3 of 4");
  await page.click("#share");
  await shows(page, "#notice-text", /copied/);
  const { hash } = new URL(await page.evaluate("navigator.clipboard.readText()"));
  assert.match(hash, /^#lang=eoc&code=[\w%.-]+&input=21&step=3$/);

  const other = await visit(t, hash);
  await shows(other, "#output", "42\n");
  await shows(other, ".cm-line", "; 100% λ & #(* (read) 2)");
  await shows(other, "#step-count", "Step 3 of 4");
});

test("work survives a reload at once, a later visit, and someone else's link", async (t) => {
  const page = await visit(t);
  await type(page, "(+ 1 1)");
  await page.reload();
  await shows(page, "#output", "2\n");
  await page.goto(address + link("eoc", "(+ 2 2)"));
  await shows(page, "#output", "4\n");
  await page.fill("#input", "7");
  await page.goto("about:blank");
  await page.goto(address);
  await shows(page, "#output", "2\n");
});

test("work that is too long for a link survives a reload too", async (t) => {
  const page = await visit(t);
  const buffer = Buffer.from(`${"; (((((((((((((((((((((((((((((((((((((((\n".repeat(5000)}(+ 3 4)`);
  await page.setInputFiles("#file", { name: "long.rkt", mimeType: "text/plain", buffer });
  await shows(page, "#output", "7\n");
  await page.click("#share");
  await shows(page, "#notice-text", /too long for a link/);
  await page.reload();
  await shows(page, "#output", "7\n");
});

test("a damaged link gets a message, and a working page", async (t) => {
  const page = await visit(t);
  for (const [fragment, complaint] of [
    ["#lang=eoc&code=%28%2", /broken % escape/],
    ["#lang=eoc&code=%E2%82", /broken % escape/],
    ["#lang=cobol&code=1", /“cobol” is not one of eoc/],
    ["#lang=eoc", /no program/],
    ["#lang=eoc&code=a&b", /“b” is not NAME=VALUE/],
    ["#lang=tll&code=1&level=lvar", /not a level of tll/],
    ["#lang=eoc&code=1&step=-1", /not a step/],
    ["#lang=eoc&code=1&view=constructor", /not a view/],
    ["#lang=bc&code=***", /not base 64/],
  ] as const) {
    await erase(page, "#notice-text");
    await page.goto(address + fragment);
    await shows(page, "#notice-text", complaint);
    await shows(page, "#output", "42\n");
  }
});

test("markup in a program, its output, its name or a link stays text", async (t) => {
  const markup = "<img src=x onerror=alert(1)></script><b>";
  const code = JSON.stringify(["seq", ["set", markup, markup], ["print", ["get", markup]], ["get", `${markup}!`]]);
  const page = await visit(t, link("tll", code.replace(`${markup}!`, markup), { name: markup, step: "99" }));
  await shows(page, "#output", `${markup}\n=> ${markup}\n`);
  await shows(page, "#picture", /<img src=x/);
  const staysText = async () => assert.equal(await page.locator("b, img[src='x']").count(), 0);
  for (const view of ["tree", "bytecode", "linked", "compare"]) {
    await page.click(`#${view}-tab`);
    await shows(page, `#${view}-panel`, /<img src=x/);
    await staysText();
  }
  await page.goto(address + link("tll", code, { name: markup }));
  await shows(page, "#report", /^<img src=x.*error/);
  await staysText();
  await page.goto(address + link(markup, "1"));
  await shows(page, "#notice-text", /<img src=x/);
  await staysText();
});

// The built page in a real Chromium, opened from disk.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { after, type TestContext } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

export const root = fileURLToPath(new URL("../../..", import.meta.url));
export const pageFile = process.env.LOCKSTEP_PAGE ?? join(root, "build/web/index.html");
export const address = pathToFileURL(pageFile).href;

let launched: Promise<Browser> | undefined;

export function launch(): Promise<Browser> {
  const executablePath =
    process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  return chromium.launch({ executablePath });
}

export function closeAfterTests(): void {
  after(async () => (await launched)?.close());
}

export function link(lang: string, code: string, others: Record<string, string> = {}): string {
  const fields = Object.entries({ lang, code, ...others }).map(([key, value]) => `${key}=${encodeURIComponent(value)}`);
  return `#${fields.join("&")}`;
}

/** As a new visitor. The test fails if the page throws, logs an error or asks for anything. */
export async function visit(test: TestContext, fragment = "", options: BrowserContextOptions = {}): Promise<Page> {
  launched ??= launch();
  const context = await (await launched).newContext({
    viewport: { width: 1366, height: 768 },
    offline: true,
    ...options,
  });
  const page = await context.newPage();
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(String(error)));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (request) => !request.isNavigationRequest() && !/^(blob|data):/.test(request.url()) && faults.push(request.url()),
  );
  test.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(address + fragment);
  return page;
}

/** Waits for what `look` sees to be as expected. */
export async function eventually<Seen>(look: () => Promise<Seen>, expected: Seen | RegExp): Promise<void> {
  for (const giveUp = Date.now() + 30_000; ; await new Promise((resolve) => setTimeout(resolve, 20))) {
    const seen = await look();
    try {
      return expected instanceof RegExp ? assert.match(String(seen), expected) : assert.deepEqual(seen, expected);
    } catch (error) {
      if (Date.now() > giveUp) throw error;
    }
  }
}

/** Waits for the text of all that the selector finds, joined. */
export function shows(page: Page, selector: string, expected: string | RegExp): Promise<void> {
  return eventually(async () => (await page.locator(selector).allTextContents()).join(""), expected);
}

/** So that what was shown before cannot pass for what is awaited. */
export function erase(page: Page, selector: string): Promise<void> {
  return page.locator(selector).evaluate((element) => element.replaceChildren());
}

export async function type(page: Page, code: string): Promise<void> {
  await page.locator(".cm-content").click();
  await page.keyboard.press("Control+A");
  await page.keyboard.insertText(code);
}

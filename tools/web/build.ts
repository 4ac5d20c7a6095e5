// Makes the one file. Usage: tsx build.ts LOCKSTEP.wasm INDEX.html
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { Instance } from "./page/engine/instance.ts";
import type { Language } from "./page/engine/protocol.ts";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");
const [wasmFile, pageFile] = process.argv.slice(2);
if (!wasmFile || !pageFile) throw new Error("usage: tsx build.ts LOCKSTEP.wasm INDEX.html");

const read = (...path: string[]): string => readFileSync(join(...path), "utf8");
const bundledPackages = new Set<string>();

async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: here,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    legalComments: "none",
    write: false,
    metafile: true,
  });
  for (const input of Object.keys(metafile.inputs)) {
    const name = /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1];
    if (name) bundledPackages.add(name);
  }
  return outputFiles.map(({ text }) => text).join("");
}

/** The module itself says what languages there are, and which one each example is in. */
async function catalogue(wasm: Uint8Array<ArrayBuffer>): Promise<{ languages: Language[]; examples: object[] }> {
  const instance = new Instance(await WebAssembly.compile(wasm));
  const { answer: languages, problem } = await instance.ask({ question: "languages", bytes: new Uint8Array() });
  if (!languages) throw new Error(problem.report);
  const examples = [];
  for (const { name: folder } of languages) {
    const files = readdirSync(join(root, "examples", folder)).sort();
    for (const name of files.filter((each) => !each.endsWith(".bc"))) {
      const opened = await instance.ask({
        question: "open",
        name,
        bytes: readFileSync(join(root, "examples", folder, name)),
      });
      if (opened.problem) throw new Error(opened.problem.report);
      examples.push({ title: name, language: opened.answer.language, code: opened.answer.text });
    }
  }
  return { languages, examples };
}

function builtIn(values: object): Plugin {
  return {
    name: "built-in",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^lockstep:built-in$/ }, ({ path }) => ({ path, namespace: "built-in" }));
      onLoad({ filter: /./, namespace: "built-in" }, () => ({ contents: JSON.stringify(values), loader: "json" }));
    },
  };
}

/** The page is a copy of all that is bundled into it, so it carries their notices. */
function licences(): string {
  const owners = new Map<string, string[]>([[read(root, "LICENSE"), ["Lockstep"]]]);
  for (const name of [...bundledPackages].sort()) {
    const text = read(here, "node_modules", name, "LICENSE");
    owners.set(text, [...(owners.get(text) ?? []), name]);
  }
  const notices = [...owners].map(([text, names]) => `${names.join(", ")}\n\n${text}`);
  return [...notices, read(here, "wasm/notices.txt")].join("\n\n").replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

const wasm = readFileSync(wasmFile);
const values = {
  ...(await catalogue(wasm)),
  wasm: gzipSync(wasm, { level: 9 }).toString("base64"),
  workerScript: await bundle("page/engine/worker.ts"),
};
const script = await bundle("page/main.ts", { plugins: [builtIn(values)] });
if (/<\/script|<!--/i.test(script)) throw new Error("the script would end its own element");

// The browser runs this script and no other, and fetches nothing at all.
const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data:",
];
const parts: Record<string, string> = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
  style: `<style>${await bundle("page/style/page.css")}</style>`,
  script: `<script>${script}</script>`,
  licences: licences(),
};
const page = read(here, "page/index.html").replace(/<!-- (\w+) -->/g, (whole, name: string) => parts[name] ?? whole);
writeFileSync(pageFile, page);
const kilobytes = (bytes: number): string => `${Math.round(bytes / 1000)} kB`;
console.log(
  `${basename(pageFile)} is ${kilobytes(Buffer.byteLength(page))}, or ${kilobytes(gzipSync(page).length)} compressed`,
);

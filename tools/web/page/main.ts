// The buttons in the header, and the start.
import { byId } from "./dom.ts";
import { openFile, saveBytecode } from "./files.ts";
import { keptWork, linkTo, store, stored } from "./keeping.ts";
import { notify } from "./notice.ts";
import { Workbench } from "./workbench.ts";

const workbench = new Workbench();

function onClick(id: string, action: () => unknown): void {
  byId(id, HTMLButtonElement).addEventListener("click", action);
}

function complain(what: string, error: unknown): void {
  notify(`${what}: ${error instanceof Error ? error.message : String(error)}.`, "error");
}

function followAddress(): void {
  const { work, damage } = keptWork();
  notify(damage && `This link is damaged: ${damage}. The program below is not from it.`, "error");
  workbench.open(work);
}

async function open(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    workbench.replace({ ...(await openFile(file, workbench.inspector)), view: workbench.work.view });
  } catch (error) {
    complain(`${file.name} was not opened`, error);
  }
}

async function share(): Promise<void> {
  workbench.flush();
  const link = linkTo(workbench.work);
  if (link === null) return notify("This program is too long for a link. Send its file instead.", "error");
  try {
    await navigator.clipboard.writeText(link);
    notify("The link is copied. It holds the program and the place that you have reached in it.");
  } catch {
    history.replaceState(null, "", link);
    notify("The address of this page holds the program. Copy it from the address bar.");
  }
}

function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = isDark ? "light" : "dark";
  store("theme", dataset.theme);
}

const chooser = byId("file", HTMLInputElement);
chooser.addEventListener("change", async () => {
  await open(chooser.files?.[0]);
  chooser.value = ""; // So that the same file can be opened again, once its compiler has been mended.
});
onClick("open", () => chooser.click());
onClick("save", () =>
  saveBytecode(workbench.program, workbench.inspector).catch((error) => complain("Nothing was saved", error)),
);
onClick("share", share);
onClick("theme", toggleTheme);
onClick("help", () => byId("about", HTMLDialogElement).showModal());
onClick("run", () => workbench.run());

addEventListener("keydown", (event) => {
  const isInField = (event.target as Element).matches("#args");
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || isInField)) return;
  event.preventDefault();
  workbench.run();
});
addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});
addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (file) event.preventDefault();
  open(file);
});
addEventListener("popstate", followAddress);
addEventListener("beforeunload", () => workbench.flush());
document.addEventListener("visibilitychange", () => workbench.flush());

const theme = stored("theme");
if (theme) document.documentElement.dataset.theme = theme;
followAddress();

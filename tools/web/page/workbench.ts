// Holds the work, and keeps the editor, the fields, the views and the address in step with it.
import { examples } from "lockstep:built-in";
import { byId, say } from "./dom.ts";
import { type Edit, Editor } from "./editor/editor.ts";
import { coalesced, Engine } from "./engine/engine.ts";
import { assemblyName, bytecodeName, type Problem, type Program } from "./engine/protocol.ts";
import { Form } from "./form.ts";
import { keep, ownWork } from "./keeping.ts";
import { describe } from "./messages.ts";
import { notify } from "./notice.ts";
import { Runner } from "./runner.ts";
import { Pointing } from "./views/pointing.ts";
import { Tabs } from "./views/tabs.ts";
import { declaredLanguage, firstWork, levelsOf, newWork, programOf, type Work } from "./work.ts";

/** In milliseconds: long enough to finish a word. */
const typingPause = 200;

export class Workbench {
  readonly inspector = new Engine();
  work = firstWork();
  program: Program = programOf(this.work);

  private readonly runner = new Runner();
  private readonly editor: Editor = new Editor(byId("editor", HTMLElement), {
    edited: (code, how) => this.edit(code, how),
    breakpointsChanged: (breakpoints) => this.note({ breakpoints }),
    pointed: (offset) => this.pointing.pointAt(offset),
  });
  private readonly pointing = new Pointing(this.editor, byId("views", HTMLElement));
  private readonly form = new Form({
    changed: (change) => this.change(change),
    languageChosen: (language) => this.chooseLanguage(language),
    exampleChosen: ({ language, code }) => this.replace(newWork({ language, code, view: this.work.view })),
  });
  private readonly tabs: Tabs = new Tabs(
    { editor: this.editor, pointing: this.pointing, inspector: this.inspector },
    { step: () => this.work.step, breakpoints: () => this.work.breakpoints, moved: (step) => this.note({ step }) },
    (view) => {
      this.note({ view });
      this.tabs.show(view, this.program);
    },
  );
  private readonly check = coalesced(() => this.checkNow());

  /** What the latest run of this very program ended in. */
  private trap: Problem | null = null;
  private isOwn = false;
  /** The language of each text that gave way to one in another, for when undo or redo brings it back. */
  private readonly formerLanguages = new Map<string, string>();
  private pendingRefresh: number | undefined;
  private pendingKeep: number | undefined;

  /** Shows work that the address holds already, and runs it. */
  open(work: Work): void {
    clearTimeout(this.pendingKeep);
    this.pendingKeep = undefined;
    this.isOwn = work.code === ownWork().code;
    this.editor.load(work.language === bytecodeName ? "" : work.code, work.breakpoints);
    this.editor.highlightAs(work.language);
    this.adopt(work);
    this.run({ seeksFault: work.step === 0 });
  }

  /** The same for new work. The Back button leads to the old. */
  replace(work: Work): void {
    this.keepNow();
    keep(work, { isOwn: false, isNew: true });
    notify("");
    this.open(work);
  }

  async run({ seeksFault } = { seeksFault: true }): Promise<void> {
    const program = this.program;
    const ended = this.runner.run(program);
    if (this.pendingRefresh !== undefined) this.refresh();
    const problem = await ended;
    if (!problem || program !== this.program) return;
    this.trap = problem;
    this.check();
    this.editor.reveal(this.editor.rangeOf(problem.marks[0]?.position ?? null));
    if (seeksFault && !["fuel", "depth", "memory"].includes(problem.kind))
      this.tabs.stepper.goTo(Number.MAX_SAFE_INTEGER);
  }

  /** Before the page goes away. */
  flush(): void {
    if (this.pendingKeep !== undefined) this.keepNow();
  }

  private edit(code: string, how: Edit): void {
    const language = this.languageShownBy(code, how) ?? this.work.language;
    this.isOwn = true;
    // The editor cannot be changed while it is reporting a change.
    queueMicrotask(() =>
      language === this.work.language ? this.change({ code }) : this.switchLanguage(language, code),
    );
  }

  private languageShownBy(code: string, how: Edit): string | undefined {
    if (how === "recalled" && this.formerLanguages.has(code)) return this.formerLanguages.get(code);
    if (how === "pasted" && /^\s*\.globa?l\s/m.test(code)) return assemblyName;
    const declared = declaredLanguage(code);
    return how === "pasted" || declared !== declaredLanguage(this.work.code) ? declared : undefined;
  }

  /** What the user wrote is kept, to be read as that language. An example gives way to one that suits. */
  private chooseLanguage(language: string): void {
    const { code, view } = this.work;
    const isWritten =
      this.work.language !== bytecodeName && code.trim() !== "" && !examples.some((each) => each.code === code);
    if (isWritten) this.switchLanguage(language, code);
    else
      this.replace(newWork({ language, code: examples.find((each) => each.language === language)?.code ?? "", view }));
  }

  private switchLanguage(language: string, code: string): void {
    const level = levelsOf(language).includes(this.work.level) ? this.work.level : "";
    this.editor.highlightAs(language);
    this.change({ language, code, level, name: "", step: 0 });
  }

  /** For what alters the program. */
  private change(change: Partial<Work>): void {
    this.adopt({ ...this.work, ...change });
    this.runner.outdate();
    this.keepSoon();
  }

  /** For what does not. */
  private note(change: Partial<Work>): void {
    const work = { ...this.work, ...change };
    if (work.step === this.work.step && work.view === this.work.view && work.breakpoints === this.work.breakpoints)
      return;
    this.work = work;
    this.keepSoon();
  }

  private adopt(work: Work): void {
    const { code, language } = this.work;
    if (work.language !== language && work.code !== code) this.formerLanguages.set(code, language);
    this.work = work;
    this.program = programOf(work);
    this.trap = null;
    this.form.show(work);
    this.tabs.suspend();
    clearTimeout(this.pendingRefresh);
    this.pendingRefresh = window.setTimeout(() => this.refresh(), typingPause);
  }

  private refresh(): void {
    clearTimeout(this.pendingRefresh);
    this.pendingRefresh = undefined;
    this.check();
    this.tabs.show(this.work.view, this.program);
  }

  private async checkNow(): Promise<void> {
    const program = this.program;
    const reply = await this.inspector.ask({ question: "check", ...program });
    if (!reply || program !== this.program) return;
    this.form.showDefaults(reply.answer ?? { input: "", arguments: "" });
    this.editor.underline(reply.problem ?? this.trap);
    const mark = reply.problem?.marks[0];
    say(byId("diagnosis", HTMLElement), mark ? describe(mark) : "");
  }

  /** Browsers ration changes to the address. */
  private keepSoon(): void {
    this.pendingKeep ??= window.setTimeout(() => this.keepNow(), 400);
  }

  private keepNow(): void {
    clearTimeout(this.pendingKeep);
    this.pendingKeep = undefined;
    if (!keep(this.work, { isOwn: this.isOwn, isNew: false })) {
      notify("This browser will not keep the program, so it will be gone after a reload.", "error");
    }
  }
}

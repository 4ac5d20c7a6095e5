// The choices and fields around the editor.
import { examples, languages } from "lockstep:built-in";
import { byId } from "./dom.ts";
import { type Answers, bytecodeName } from "./engine/protocol.ts";
import { levelsOf, type Work } from "./work.ts";

export interface FormEvents {
  changed(change: Partial<Work>): void;
  languageChosen(language: string): void;
  exampleChosen(example: (typeof examples)[number]): void;
}

export class Form {
  private readonly language = byId("language", HTMLSelectElement);
  private readonly level = byId("level", HTMLSelectElement);
  private readonly example = byId("example", HTMLSelectElement);
  private readonly input = byId("input", HTMLTextAreaElement);
  private readonly args = byId("args", HTMLInputElement);
  private readonly stresses = byId("stress", HTMLInputElement);
  /** One in each view of the code. */
  private readonly optimises = document.querySelectorAll<HTMLInputElement>(".optimise input");

  constructor(events: FormEvents) {
    for (const { name, summary } of languages) {
      this.language.add(new Option(`${name}: ${summary}`, name));
      const group = Object.assign(document.createElement("optgroup"), { label: name });
      examples.forEach((example, index) => {
        if (example.language === name) group.append(new Option(example.title, String(index)));
      });
      this.example.append(group);
    }
    this.language.add(Object.assign(new Option("bytecode", bytecodeName), { hidden: true, disabled: true }));

    this.language.addEventListener("change", () => events.languageChosen(this.language.value));
    this.example.addEventListener("change", () => {
      const example = examples[Number(this.example.value)];
      if (example) events.exampleChosen(example);
    });
    this.level.addEventListener("change", () => events.changed({ level: this.level.value }));
    this.input.addEventListener("input", () => events.changed({ input: this.input.value }));
    this.args.addEventListener("input", () => events.changed({ args: this.args.value }));
    this.stresses.addEventListener("change", () => events.changed({ stresses: this.stresses.checked }));
    for (const box of this.optimises) box.addEventListener("change", () => events.changed({ optimises: box.checked }));
  }

  show(work: Work): void {
    const levels = levelsOf(work.language);
    if (document.body.dataset.language !== work.language) {
      this.level.replaceChildren(new Option("all", ""), ...levels.map((level) => new Option(level)));
      this.level.disabled = levels.length === 0;
    }
    document.body.dataset.language = work.language;
    this.language.value = work.language;
    this.level.value = work.level;
    const example = examples.findIndex(({ language, code }) => language === work.language && code === work.code);
    this.example.value = example < 0 ? "" : String(example);
    this.input.value = work.input;
    this.args.value = work.args;
    this.stresses.checked = work.stresses;
    for (const box of this.optimises) box.checked = work.optimises;
    byId("file-name", HTMLElement).textContent = work.name || "This";
  }

  /** What an empty field stands for, which the program's directives may say. */
  showDefaults({ input, arguments: args }: Answers["check"]): void {
    this.input.placeholder = input.trim().replace(/\s+/g, " ").slice(0, 100);
    this.args.placeholder = args;
  }
}

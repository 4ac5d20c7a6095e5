// A run, one step at a time, in either direction.
import { byId, html, reveal, say } from "../dom.ts";
import { coalesced, Engine } from "../engine/engine.ts";
import type { Moment, Move, Program, Step } from "../engine/protocol.ts";
import { count } from "../format.ts";
import { describe } from "../messages.ts";
import { drawListing } from "./listing.ts";
import { Picture } from "./picture.ts";
import { type Surroundings, showRefusal, type View } from "./view.ts";

/** Where the stepper is, and is to stop, which outlast it. */
export interface Whereabouts {
  step(): number;
  breakpoints(): number[];
  moved(step: number): void;
}

function describeEnd({ index, count: steps, ending }: Step): string {
  if (index + 1 < steps) return "";
  if (!ending) return `The program goes on, but only its first ${count(steps)} steps can be shown.`;
  if (ending.problem) return ending.problem.marks.map(describe).join("\n");
  return `This last instruction ends the program${ending.status === null ? "" : `, with exit status ${ending.status}`}.`;
}

export class Stepper implements View {
  private readonly engine = new Engine();
  private readonly slider = byId("slider", HTMLInputElement);
  private readonly stride = byId("stride", HTMLSelectElement);
  private readonly code = byId("step-code", HTMLElement);
  private readonly picture = new Picture(byId("picture", HTMLElement));
  private readonly update = coalesced(() => this.advance());
  private program: Program | null = null;
  // What has been asked for since the last question was sent.
  private target: number | null = null;
  private moves: Move[] = [];

  constructor(
    private readonly panel: HTMLElement,
    private readonly whereabouts: Whereabouts,
    private readonly surroundings: Surroundings,
  ) {
    const actions: Record<string, () => void> = {
      Home: () => this.move("breakpoint", false),
      ArrowLeft: () => this.move(this.stride.value as Move["by"], false),
      ArrowRight: () => this.move(this.stride.value as Move["by"], true),
      End: () => this.move("breakpoint", true),
    };
    for (const button of panel.querySelectorAll("button")) {
      button.addEventListener("click", () => actions[button.getAttribute("aria-keyshortcuts") ?? ""]?.());
    }
    for (const { value } of this.stride.options) {
      actions[value.charAt(0)] = () => {
        this.stride.value = value;
      };
    }
    addEventListener("keydown", (event) => {
      const action = actions[event.key];
      const isTaken = (event.target as Element).closest(
        ".cm-editor, textarea, select:not(#stride), dialog, [role=tab], input[type=text]",
      );
      if (!action || !this.program || isTaken || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      action();
    });
    this.slider.addEventListener("input", () => this.goTo(this.slider.valueAsNumber - 1));
    // There is no hovering on a phone, or with a keyboard.
    panel.addEventListener("focusin", ({ target }) => {
      if ((target as Element).matches(".garbage")) say(byId("step-note", HTMLElement), (target as HTMLElement).title);
    });
  }

  show(program: Program): void {
    this.program = program;
    this.update();
  }

  suspend(): void {
    this.program = null;
    this.target = null;
    this.moves = [];
    this.surroundings.editor.markCurrent(null);
  }

  /** A step beyond the last is the last. */
  goTo(step: number): void {
    this.target = step;
    this.moves = [];
    this.update();
  }

  private move(by: Move["by"], isForwards: boolean): void {
    this.moves.push({ by, isForwards });
    this.update();
  }

  private async advance(): Promise<void> {
    const { program, moves } = this;
    if (!program) return;
    const from = this.target ?? this.whereabouts.step();
    this.target = null;
    this.moves = [];
    this.panel.setAttribute("aria-busy", "true");
    const reply = await this.engine.ask({
      question: "step",
      ...program,
      from,
      moves,
      breakpoints: this.whereabouts.breakpoints(),
    });
    this.panel.setAttribute("aria-busy", String(this.target !== null || this.moves.length > 0));
    if (!reply || program !== this.program) return;
    if (reply.problem) return showRefusal(this.panel, reply.problem);
    const step = reply.answer;
    showRefusal(this.panel, step.moment ? undefined : (step.ending.problem ?? undefined));
    if (!step.moment) return;
    this.whereabouts.moved(step.index);
    this.draw(step);
  }

  private draw(step: Step): void {
    const { index, moment } = step;
    this.slider.max = String(step.count);
    if (this.target === null) this.slider.valueAsNumber = index + 1; // Otherwise it is still being dragged.
    byId("step-count", HTMLElement).textContent =
      `Step ${count(index + 1)} of ${count(step.count)}${step.ending ? "" : "+"}`;

    const note = byId("step-note", HTMLElement);
    say(note, describeEnd(step));
    note.classList.toggle("report", index + 1 === step.count && Boolean(step.ending?.problem));
    const output = byId("step-output", HTMLElement);
    say(output, moment.output);
    output.scrollTop = output.scrollHeight;

    this.drawCode(moment);
    this.picture.draw(moment.panels, moment.objects);
    const running = this.panel.querySelector(".registers, .running");
    if (running) reveal(running);
    const { editor } = this.surroundings;
    const range = editor.rangeOf(moment.position);
    editor.markCurrent(range);
    editor.reveal(range);
    // For a phone, where the editor is out of sight.
    const [before, marked, after] = editor.lineAround(range);
    byId("step-line", HTMLElement).replaceChildren(
      before.trimStart().slice(-60),
      html("mark", "", marked.slice(0, 200)),
      after.slice(0, 60),
    );
  }

  private drawCode({ code, at }: Moment): void {
    const { elements, ties } = drawListing(code);
    this.code.hidden = code.length === 0;
    this.code.replaceChildren(...elements);
    this.surroundings.pointing.tie(ties);
    const current = this.code.querySelector(`[data-at="${at}"]`);
    current?.setAttribute("aria-current", "step");
    if (current) reveal(current);
  }
}

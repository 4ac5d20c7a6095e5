// A view of one stage of compiling: it asks one question, and draws the answer.
import { html } from "../dom.ts";
import { coalesced } from "../engine/engine.ts";
import type { Answers, Program } from "../engine/protocol.ts";
import type { Tie } from "./pointing.ts";
import { type Surroundings, showRefusal, type View } from "./view.ts";

export interface Drawing {
  elements: Element[];
  ties: Tie[];
}

type StageQuestion = "tree" | "rewrites" | "bytecode" | "linked";

export class StageView<Q extends StageQuestion> implements View {
  private program: Program | null = null;
  private readonly update = coalesced(() => this.redraw());

  constructor(
    private readonly panel: HTMLElement,
    private readonly question: Q,
    private readonly draw: (items: Answers[Q]["items"]) => Drawing,
    private readonly surroundings: Surroundings,
  ) {}

  show(program: Program): void {
    this.program = program;
    this.update();
  }

  suspend(): void {
    this.program = null;
  }

  private async redraw(): Promise<void> {
    const program = this.program;
    const reply = program && (await this.surroundings.inspector.ask({ question: this.question, ...program }));
    if (!reply || program !== this.program) return;
    showRefusal(this.panel, reply.problem);
    if (reply.problem) return;
    const { items, isCut, problem } = reply.answer;
    const { elements, ties } = this.draw(items);
    if (isCut) elements.push(html("p", "aside", "The rest is too long to show."));
    if (problem) elements.push(html("pre", "report", problem.report));
    this.panel.querySelector(".stage")?.replaceChildren(...elements);
    this.surroundings.pointing.tie(ties);
  }
}

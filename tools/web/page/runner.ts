// The Run and Stop buttons, and the output under them.
import { byId, say } from "./dom.ts";
import { Engine } from "./engine/engine.ts";
import type { Ending, Problem, Program } from "./engine/protocol.ts";
import { withoutFlags } from "./messages.ts";

type State = "running" | "finished" | "failed" | "stopped";

export class Runner {
  private readonly engine = new Engine();
  private readonly pane = byId("result", HTMLElement);
  private readonly output = byId("output", HTMLElement);
  private readonly report = byId("report", HTMLElement);
  private readonly stopButton = byId("stop", HTMLButtonElement);
  /** Stands for the run in progress. */
  private attempt: object | null = null;

  constructor() {
    this.stopButton.addEventListener("click", () => {
      this.engine.stop();
      this.enter("stopped", "Stopped");
      byId("run", HTMLButtonElement).focus();
    });
  }

  /** Gives what went wrong, if anything did and it was not stopped. */
  async run(program: Program): Promise<Problem | null> {
    this.engine.stop();
    this.output.replaceChildren();
    say(this.report, "");
    this.pane.classList.remove("outdated");
    this.enter("running", "Running…");
    const attempt = this.attempt;
    const reply = await this.engine.ask({ question: "run", ...program }, (text) => this.output.append(text));
    if (!reply || attempt !== this.attempt) return null;

    const { problem, status }: Ending = reply.answer ?? { problem: reply.problem, status: null };
    const finished = status === null ? "Finished" : `No fault. Exit status ${status}`;
    say(this.report, withoutFlags(problem?.report ?? ""));
    this.enter(problem ? "failed" : "finished", problem ? "Failed" : finished);
    const scroller = this.output.parentElement;
    scroller?.scrollTo(0, problem ? this.report.offsetTop - scroller.offsetTop : scroller.scrollHeight);
    return problem;
  }

  /** The output is no longer that of the program in the editor. */
  outdate(): void {
    this.pane.classList.add("outdated");
  }

  private enter(state: State, words: string): void {
    this.attempt = state === "running" ? {} : null;
    this.pane.dataset.state = state;
    this.stopButton.disabled = state !== "running";
    byId("status", HTMLElement).textContent = words;
  }
}

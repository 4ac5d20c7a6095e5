// The oracle against the VM: whether they agree, and how long each takes.
import { byId, html } from "../dom.ts";
import { Engine } from "../engine/engine.ts";
import type { Comparison, Program, Side } from "../engine/protocol.ts";
import { count, duration } from "../format.ts";
import { showRefusal, type View } from "./view.ts";

const verdicts: Record<Comparison["verdict"], string> = {
  agree: "The oracle and the VM agree",
  differ: "The oracle and the VM differ, which is a bug in Lockstep",
  inconclusive: "A limit stopped a run, so there is no verdict",
};

function times(oracle: number, vm: number, runs: number): HTMLElement[] {
  const bar = (name: string, className: string, seconds: number): HTMLElement[] => {
    const fill = html("span", `bar ${className}`);
    fill.style.width = `${(100 * seconds) / Math.max(oracle, vm)}%`;
    return [html("span", "", name), html("span", "track", fill), html("span", "time", duration(seconds))];
  };
  const ratio = (Math.max(oracle, vm) / Math.min(oracle, vm)).toFixed(1);
  return [
    html("div", "bars", ...bar("Oracle", "oracle", oracle), ...bar("VM", "vm", vm)),
    html("p", "", `The ${vm <= oracle ? "VM" : "oracle"} is `, html("strong", "", `${ratio} times as fast`), " here."),
    html(
      "p",
      "aside",
      `Medians for one run, without compiling. They took turns, in this browser; the oracle ran ${count(runs)} time${runs === 1 ? "" : "s"}.`,
    ),
  ];
}

function draw({ verdict, oracle, vm, runs }: Comparison): HTMLElement[] {
  const outcome = (name: string, side: Side): HTMLElement =>
    html("div", "", html("h3", "", name), html("pre", "", side.outcome));
  return [
    html("p", `verdict ${verdict}`, verdicts[verdict]),
    html("div", "outcomes", outcome("Oracle", oracle), outcome("VM", vm)),
    ...(oracle.seconds !== null && vm.seconds !== null ? times(oracle.seconds, vm.seconds, runs) : []),
  ];
}

export class CompareView implements View {
  private readonly engine = new Engine();
  private readonly button = byId("compare", HTMLButtonElement);
  private readonly result = byId("comparison", HTMLElement);
  private program: Program | null = null;
  /** Stands for the comparison in progress. */
  private attempt: object | null = null;

  constructor(private readonly panel: HTMLElement) {
    this.button.addEventListener("click", () => {
      if (!this.attempt) return this.compare();
      this.stop();
      this.result.replaceChildren(html("p", "aside", "Stopped."));
    });
  }

  show(program: Program): void {
    this.program = program;
    this.compare();
  }

  suspend(): void {
    this.stop();
    this.program = null;
  }

  private stop(): void {
    this.engine.stop();
    this.attempt = null;
    this.button.textContent = "Compare again";
  }

  private async compare(): Promise<void> {
    if (!this.program) return;
    this.stop();
    const attempt = {};
    this.attempt = attempt;
    this.button.textContent = "Stop";
    this.result.replaceChildren(html("p", "aside", "Running both…"));
    const reply = await this.engine.ask({ question: "compare", ...this.program });
    if (!reply || this.attempt !== attempt) return;
    this.stop();
    showRefusal(this.panel, reply.problem);
    this.result.replaceChildren(...(reply.problem ? [] : draw(reply.answer)));
  }
}

import { say } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import type { Engine } from "../engine/engine.ts";
import type { Problem, Program } from "../engine/protocol.ts";
import { withoutFlags } from "../messages.ts";
import type { Pointing } from "./pointing.ts";

/** What is behind one tab. */
export interface View {
  /** Called when its tab is chosen, and again whenever the program changes. */
  show(program: Program): void;
  /** The program is being changed, or another tab has been chosen. An answer that is on its way no longer applies. */
  suspend(): void;
}

export interface Surroundings {
  editor: Editor;
  pointing: Pointing;
  /** For questions that are always soon answered. */
  inspector: Engine;
}

/** What was there before stays, faded, so that the view does not flicker while a program is being typed. */
export function showRefusal(panel: HTMLElement, problem: Problem | undefined): void {
  const notice = panel.querySelector<HTMLElement>(".refusal");
  if (notice) say(notice, withoutFlags(problem?.report.split("\n")[0] ?? ""));
  panel.classList.toggle("refused", problem !== undefined);
}

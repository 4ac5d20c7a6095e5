// The row of tabs, and the view behind each.
import { byId } from "../dom.ts";
import { assemblyName, bytecodeName, type CodeRow, type Program } from "../engine/protocol.ts";
import { type ViewName, viewNames } from "../work.ts";
import { CompareView } from "./compare.ts";
import { drawListing } from "./listing.ts";
import { drawRewrites } from "./rewrites.ts";
import { type Drawing, StageView } from "./stage.ts";
import { Stepper, type Whereabouts } from "./stepper.ts";
import { drawTree } from "./tree.ts";
import type { Surroundings, View } from "./view.ts";

const tabOf = (name: ViewName): HTMLElement => byId(`${name}-tab`, HTMLButtonElement);
const panelOf = (name: ViewName): HTMLElement => byId(`${name}-panel`, HTMLElement);

function viewsFor(language: string): readonly ViewName[] {
  return language === assemblyName ? ["step"] : language === bytecodeName ? ["step", "bytecode", "linked"] : viewNames;
}

export class Tabs {
  readonly stepper: Stepper;
  private readonly views: Record<ViewName, View>;
  private shown: ViewName = "step";

  constructor(
    private readonly surroundings: Surroundings,
    whereabouts: Whereabouts,
    chosen: (name: ViewName) => void,
  ) {
    const listing = (rows: CodeRow[]): Drawing => drawListing(rows, (line) => surroundings.editor.lineText(line));
    this.stepper = new Stepper(panelOf("step"), whereabouts, surroundings);
    this.views = {
      step: this.stepper,
      tree: new StageView(panelOf("tree"), "tree", drawTree, surroundings),
      substitution: new StageView(panelOf("substitution"), "rewrites", drawRewrites, surroundings),
      bytecode: new StageView(panelOf("bytecode"), "bytecode", listing, surroundings),
      linked: new StageView(panelOf("linked"), "linked", listing, surroundings),
      compare: new CompareView(panelOf("compare")),
    };
    for (const name of viewNames) {
      tabOf(name).addEventListener("click", ({ detail }) => {
        chosen(name);
        // After a mouse's click, the arrow keys are meant for the view and not for the row of tabs.
        if (detail > 0) tabOf(name).blur();
      });
      tabOf(name).addEventListener("keydown", ({ key }) => {
        const offered = viewNames.filter((each) => !tabOf(each).hidden);
        const at = offered.indexOf(name);
        const place = { ArrowLeft: at - 1, ArrowRight: (at + 1) % offered.length, Home: 0, End: -1 }[key];
        const next = place === undefined ? undefined : offered.at(place);
        if (!next) return;
        chosen(next);
        tabOf(next).focus();
      });
    }
  }

  /** Or the first, if that one has nothing to say of this program. */
  show(wanted: ViewName, program: Program): void {
    this.suspend();
    const offered = viewsFor(program.fields.language);
    this.shown = offered.includes(wanted) ? wanted : "step";
    for (const name of viewNames) {
      tabOf(name).hidden = !offered.includes(name);
      tabOf(name).tabIndex = name === this.shown ? 0 : -1;
      tabOf(name).setAttribute("aria-selected", String(name === this.shown));
      panelOf(name).hidden = name !== this.shown;
    }
    this.views[this.shown].show(program);
  }

  suspend(): void {
    this.views[this.shown].suspend();
    this.surroundings.pointing.tie([]);
  }
}

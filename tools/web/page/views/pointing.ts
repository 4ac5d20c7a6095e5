// Ties what a view shows to the source, so that pointing at either highlights the other.
import { reveal } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";
import type { Range } from "../editor/ranges.ts";
import type { Position } from "../engine/protocol.ts";

export type Tie = [element: Element, position: Position | null];

interface Item {
  element: Element;
  range: Range;
}

export class Pointing {
  private items: Item[] = [];
  private chosen: Item | undefined;

  /** `area` holds all the views. */
  constructor(
    private readonly editor: Editor,
    area: HTMLElement,
  ) {
    area.addEventListener("pointerover", ({ target }) => {
      const element = (target as Element).closest(".tied");
      this.choose(this.items.find((item) => item.element === element));
      editor.reveal(this.chosen?.range ?? null);
    });
    area.addEventListener("mouseleave", () => this.choose(undefined));
    area.addEventListener("keydown", (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!step || !(event.target as Element).matches(".stage") || this.items.length === 0) return;
      event.preventDefault();
      const next = this.items[this.chosen ? this.items.indexOf(this.chosen) + step : 0];
      if (!next) return;
      this.choose(next);
      reveal(next.element);
      editor.reveal(next.range);
    });
  }

  /** In place of all earlier ties. */
  tie(ties: Tie[]): void {
    this.choose(undefined);
    this.items = ties.flatMap(([element, position]) => {
      const range = this.editor.rangeOf(position);
      element.classList.toggle("tied", range !== null);
      return range ? [{ element, range }] : [];
    });
  }

  /** Chooses the smallest part that covers that place in the source. */
  pointAt(offset: number | null): void {
    let best: Item | undefined;
    for (const item of offset === null ? [] : this.items) {
      const { from, to } = item.range;
      if (offset !== null && from <= offset && offset <= to && (!best || to - from < best.range.to - best.range.from))
        best = item;
    }
    if (best === this.chosen) return;
    this.choose(best);
    if (best) reveal(best.element);
  }

  private choose(chosen: Item | undefined): void {
    if (chosen === this.chosen) return;
    this.chosen = chosen;
    const { from, to } = chosen?.range ?? { from: 0, to: -1 };
    for (const { element, range } of this.items) {
      element.classList.toggle("pointed", range.from === from && range.to === to);
      element.classList.toggle("within", range.from >= from && range.to <= to);
    }
    this.editor.markPointed(chosen?.range ?? null);
  }
}

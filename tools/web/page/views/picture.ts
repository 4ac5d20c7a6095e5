// Frames on the left, and the heap on the right. Each object stands beside the one that first led to it.
import { html } from "../dom.ts";
import type { Cell, Cells, HeapObject, Panel } from "../engine/protocol.ts";
import { count } from "../format.ts";
import { type Arrow, drawArrows } from "./arrows.ts";

class Painter {
  /** Each pointer, with the number of its object. */
  private readonly pointers: [HTMLElement, number][] = [];
  private readonly boxes = new Map<number, HTMLElement>();

  constructor(private readonly objects: HeapObject[]) {}

  panel({ kind, title, variables, operands }: Panel): HTMLElement {
    if (kind === "gap") return html("div", "gap", `⋮ ${title}`);
    const hasOperands = operands.shown.length > 0;
    return html(
      "section",
      `frame ${kind}`,
      html("h3", "", title),
      this.cells("variables", variables),
      hasOperands && html("h4", "", "operands"),
      hasOperands && this.cells("operands", operands),
    );
  }

  /** After the panels. */
  heap(): HTMLElement {
    const placed = new Set<number>();
    const claim = (number: number | null): number[] =>
      number === null || placed.has(number) || !placed.add(number) ? [] : [number];
    // An outer variable takes all that it reaches. So a list stays where it is while inner calls walk along it.
    const branch = (number: number): HTMLElement => {
      const further = (this.objects[number]?.fields.shown ?? []).flatMap(({ object }) => claim(object));
      return html(
        "div",
        "branch",
        this.box(number),
        further.length > 0 && html("div", "branches", ...further.map(branch)),
      );
    };
    const roots = [...this.pointers.map(([, number]) => number), ...this.objects.keys()];
    return html("div", "heap branches", ...roots.flatMap((number) => claim(number).map(branch)));
  }

  arrows(): Arrow[] {
    return this.pointers.flatMap(([from, number]) => {
      const to = this.boxes.get(number);
      return to ? [{ from, to }] : [];
    });
  }

  private box(number: number): HTMLElement {
    const { title, fields, isUnreachable } = this.objects[number] as HeapObject;
    // Plain elements read best in a row, but an arrow needs a clear way out to the right.
    const isRow = fields.shown.every(({ name, object }, index) => object === null && name === String(index));
    const box = html("section", "object", html("h3", "", title), this.cells(isRow ? "elements" : "variables", fields));
    if (isUnreachable) box.append(html("h4", "unreachable", "garbage: unreachable"));
    box.dataset.object = String(number);
    box.setAttribute("aria-label", `object ${number + 1}`);
    this.boxes.set(number, box);
    return box;
  }

  private cells(className: string, { shown, omitted }: Cells): HTMLElement {
    const more = omitted > 0 && html("div", "more", `… ${count(omitted)} more`);
    return html("div", className, ...shown.map((cell) => this.cell(cell)), more);
  }

  private cell({ name, text, object, warning, isNew }: Cell): HTMLElement {
    let dot: HTMLElement | null = null;
    if (object !== null) {
      dot = html("span", "pointer");
      dot.dataset.object = String(object);
      dot.setAttribute("role", "img");
      dot.setAttribute("aria-label", `points at object ${object + 1}`);
      this.pointers.push([dot, object]);
    }
    const value = html("span", `value${warning ? " garbage" : ""}${isNew ? " new" : ""}`, text, dot);
    if (warning) {
      value.title = warning;
      value.tabIndex = 0;
    }
    return html("div", "cell", html("span", "name", name), value);
  }
}

export class Picture {
  private arrows: Arrow[] = [];

  constructor(private readonly element: HTMLElement) {
    new ResizeObserver(() => drawArrows(element, this.arrows)).observe(element);
  }

  draw(panels: Panel[], objects: HeapObject[]): void {
    const painter = new Painter(objects);
    // Assembly's pointers are in its registers and on its root stack, so those go next to the heap.
    const isCall = ({ kind }: Panel): boolean => kind !== "registers" && kind !== "globals";
    const columns =
      panels[0]?.kind === "registers" ? [panels.filter(isCall), panels.filter((each) => !isCall(each))] : [panels];
    const frames = columns.map((column) => html("div", "frames", ...column.map((panel) => painter.panel(panel))));
    this.element.replaceChildren(...frames, painter.heap());
    this.arrows = painter.arrows();
    drawArrows(this.element, this.arrows);
  }
}

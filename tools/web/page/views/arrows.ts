// Curves from pointers to the boxes that they point at, drawn over whatever layout the browser chose.
import { svg } from "../dom.ts";

export interface Arrow {
  from: HTMLElement;
  to: HTMLElement;
}

/** One sweep under the boxes that are in the way, if there is room; otherwise along the lane below the box's row. */
function past(x: number, y: number, box: DOMRect, heading: number, between: DOMRect[]): string {
  const beside = between.filter((each) => each.top < box.bottom && each.bottom > box.top);
  const floor = Math.max(box.bottom, ...beside.map((each) => each.bottom));
  const foot = box.left + box.width / 4;
  if (beside.length === between.length) {
    const low = Math.max(y, floor + 3 * heading);
    return `M${x},${y}C${x + 30},${low} ${foot},${low} ${foot},${box.bottom + 2}`;
  }
  const edge = Math.min(...between.map((each) => each.left));
  const toLane = (lane: number): string =>
    `M${x},${y}C${(x + edge) / 2},${y} ${(x + edge) / 2},${lane} ${edge},${lane}`;
  if (beside.length === 0) return `${toLane(box.top + heading / 2)}H${box.left - 2}`;
  return `${toLane(floor + 24)}H${foot - 8}q8,0 8,-8V${box.bottom + 2}`;
}

/** To the side of the box's heading that faces the pointer; or, to go back, round underneath to its foot. */
function route(dot: DOMRect, holder: DOMRect, box: DOMRect, heading: number, others: DOMRect[]): string {
  const x = dot.left + dot.width / 2;
  const y = dot.top + dot.height / 2;
  const level = box.top + heading / 2;
  const between = others.filter((each) => each.left > x && each.right < box.left);
  if (between.some((each) => each.top < Math.max(y, level) && each.bottom > Math.min(y, level))) {
    return past(x, y, box, heading, between);
  }
  if (box.left > x) {
    const reach = Math.max(24, (box.left - x) / 2);
    return `M${x},${y}C${x + reach},${y} ${box.left - reach},${level} ${box.left - 2},${level}`;
  }
  if (box.right > holder.left) {
    const bow = Math.max(holder.right, box.right) + 28;
    return `M${x},${y}C${bow},${y} ${bow},${level} ${box.right + 2},${level}`;
  }
  const side = holder.right + 14;
  const under = Math.max(holder.bottom, box.bottom) + 18;
  const foot = box.left + (box.width * 3) / 4;
  return `M${x},${y}Q${side},${y} ${side},${y + 12}V${under - 12}Q${side},${under} ${side - 12},${under}H${foot + 8}Q${foot},${under} ${foot},${under - 8}V${box.bottom + 2}`;
}

export function drawArrows(picture: HTMLElement, arrows: Arrow[]): void {
  picture.querySelector(".arrows")?.remove();
  const origin = picture.getBoundingClientRect();
  const place = (element: Element): DOMRect => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return new DOMRect(x - origin.x, y - origin.y, width, height);
  };
  const head = svg(
    "marker",
    {
      id: "head",
      viewBox: "0 0 10 10",
      refX: 8,
      refY: 5,
      markerWidth: 9,
      markerHeight: 9,
      markerUnits: "userSpaceOnUse",
      orient: "auto",
    },
    svg("polygon", { points: "0,0 10,5 0,10" }),
  );
  const boxes = Array.from(picture.querySelectorAll(".object"), place);
  const paths = arrows.map(({ from, to }) => {
    const holder = place(from.closest("section") ?? from);
    const d = route(place(from), holder, place(to), place(to.firstElementChild ?? to).height, boxes);
    return svg("path", { d, "marker-end": "url(#head)", class: from.closest(".waiting") ? "faint" : "" });
  });
  picture.append(svg("svg", { class: "arrows", "aria-hidden": "true" }, head, ...paths));
}

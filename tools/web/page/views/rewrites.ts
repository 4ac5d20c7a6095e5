import { html } from "../dom.ts";
import type { Rewrite } from "../engine/protocol.ts";
import type { Tie } from "./pointing.ts";
import type { Drawing } from "./stage.ts";

export function drawRewrites(lines: Rewrite[]): Drawing {
  const ties = lines.map(({ before, redex, after, position }, index): Tie => {
    // A line with nothing left to rewrite ends its expression, and the next one starts afresh.
    const classes = `rewrite${lines[index - 1]?.redex ? " follows" : ""}${redex ? "" : " value"}`;
    return [html("div", classes, before, redex !== "" && html("mark", "", redex), after), position];
  });
  return { elements: ties.map(([element]) => element), ties };
}

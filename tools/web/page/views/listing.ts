import { html } from "../dom.ts";
import type { CodeRow } from "../engine/protocol.ts";
import type { Tie } from "./pointing.ts";
import type { Drawing } from "./stage.ts";

/** The mnemonic is the first word that is no slot and no sign. */
function instruction({ at, text }: CodeRow): HTMLElement {
  const [, before = "", mnemonic = "", after = ""] = /^(.*?)([a-z][a-z_]\w*)(.*)$/s.exec(text) ?? ["", text];
  const row = html(
    "div",
    "row",
    html("span", "number", String(at)),
    before,
    html("span", "token-keyword", mnemonic),
    after,
  );
  row.dataset.at = String(at);
  return row;
}

/** With `lineText`, each run of instructions follows the line that it came from. */
export function drawListing(rows: CodeRow[], lineText?: (line: number) => string): Drawing {
  const listing = html("div", "listing");
  const ties: Tie[] = [];
  let lastLine = 0;
  for (const row of rows) {
    const line = row.position?.line ?? 0;
    if (lineText && line !== 0 && line !== lastLine) {
      listing.append(html("div", "quotation", `line ${line}  ${lineText(line).trim().slice(0, 100)}`));
    }
    lastLine = line;
    const element = row.at === null ? html("h3", "", row.text) : instruction(row);
    listing.append(element);
    ties.push([element, row.position]);
  }
  return { elements: [listing], ties };
}

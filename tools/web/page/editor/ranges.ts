import { matchBrackets } from "@codemirror/language";
import type { EditorState } from "@codemirror/state";
import type { Position } from "../engine/protocol.ts";

export interface Range {
  from: number;
  to: number;
}

/** Lockstep counts characters, and the editor counts UTF-16 units. */
function advance(text: string, from: number, characters: number): number {
  if (!/[\ud800-\udbff]/.test(text)) return Math.min(from + characters, text.length);
  let at = from;
  for (let i = 0; i < characters && at < text.length; ++i) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  return at;
}

export function rangeOf(state: EditorState, position: Position | null): Range | null {
  if (!position || position.line > state.doc.lines) return null;
  const line = state.doc.line(position.line);
  const column = advance(line.text, 0, position.column - 1);
  const from = line.from + column;
  if (position.width !== null) return { from, to: line.from + advance(line.text, column, position.width || 1) };
  // It goes on past its line: as far as its closing bracket, if it starts with one.
  return { from, to: Math.max(line.to, matchBrackets(state, from, 1)?.end?.to ?? 0) };
}

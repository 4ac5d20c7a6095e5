// The source pane. Nothing outside this folder knows that it is CodeMirror.
import { defaultKeymap, history, historyKeymap, indentWithTab, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Annotation, Compartment } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, type ViewUpdate } from "@codemirror/view";
import type { Position, Problem } from "../engine/protocol.ts";
import { breakpointsAndLineNumbers, breakpointsOf, setBreakpoints } from "./breakpoints.ts";
import { highlightingFor } from "./highlighting.ts";
import { Mark } from "./marks.ts";
import { type Range, rangeOf } from "./ranges.ts";

/** Text is `pasted` only if all of it is new, and `recalled` by undo or redo. */
export type Edit = "typed" | "pasted" | "recalled";

export interface EditorEvents {
  edited(text: string, how: Edit): void;
  breakpointsChanged(lines: number[]): void;
  /** By the mouse or the cursor. */
  pointed(offset: number | null): void;
}

/** Marks a change that the page made, and so need not be told of. */
const loaded = Annotation.define<true>();

export class Editor {
  private readonly view: EditorView;
  private readonly mode = new Compartment();
  private readonly pointed = new Mark("cm-pointed");
  private readonly current = new Mark("cm-current");

  constructor(
    parent: HTMLElement,
    private readonly events: EditorEvents,
  ) {
    this.view = new EditorView({
      parent,
      extensions: [
        breakpointsAndLineNumbers,
        history(),
        highlightSpecialChars(),
        bracketMatching(),
        indentOnInput(),
        EditorView.lineWrapping,
        this.mode.of([]),
        this.pointed.extension,
        this.current.extension,
        // The page runs the program on the first of these.
        keymap.of([{ key: "Mod-Enter", run: () => true }, ...defaultKeymap, ...historyKeymap, indentWithTab]),
        EditorView.contentAttributes.of({ "aria-label": "Program. To leave it, press Escape and then Tab." }),
        EditorView.updateListener.of((update) => this.report(update)),
        EditorView.domEventHandlers({
          mousemove: (event, view) => events.pointed(view.posAtCoords(event)),
          mouseleave: () => events.pointed(null),
          // The page opens a file that is dropped anywhere.
          drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0,
        }),
      ],
    });
  }

  /** Undo brings back what was there. */
  load(text: string, breakpoints: number[]): void {
    const { doc } = this.view.state;
    const isSame = doc.toString() === text;
    this.view.dispatch({
      ...(isSame ? {} : { changes: { from: 0, to: doc.length, insert: text }, selection: { anchor: 0 } }),
      effects: setBreakpoints.of(breakpoints),
      annotations: [loaded.of(true), isolateHistory.of("full")],
    });
    if (!isSame) this.view.scrollDOM.scrollTo(0, 0);
  }

  highlightAs(language: string): void {
    this.view.dispatch({ effects: this.mode.reconfigure(highlightingFor(language)) });
  }

  rangeOf(position: Position | null): Range | null {
    return rangeOf(this.view.state, position);
  }

  lineText(line: number): string {
    const { doc } = this.view.state;
    return line <= doc.lines ? doc.line(line).text : "";
  }

  /** The range's first line, cut where the range begins and ends. */
  lineAround(range: Range | null): [before: string, within: string, after: string] {
    if (!range) return ["", "", ""];
    const { text, from } = this.view.state.doc.lineAt(range.from);
    return [
      text.slice(0, range.from - from),
      text.slice(range.from - from, range.to - from),
      text.slice(range.to - from),
    ];
  }

  markPointed(range: Range | null): void {
    this.pointed.moveTo(this.view, range);
  }

  markCurrent(range: Range | null): void {
    this.current.moveTo(this.view, range);
  }

  /** Scrolls the editor alone, and never the page. It holds still for someone who is typing. */
  reveal(range: Range | null): void {
    if (!range || this.view.hasFocus) return;
    const pane = this.view.scrollDOM;
    const { top, bottom } = this.view.lineBlockAt(range.from);
    if (top < pane.scrollTop || bottom + 16 > pane.scrollTop + pane.clientHeight)
      pane.scrollTop = top - pane.clientHeight / 3;
  }

  underline(problem: Problem | null): void {
    const diagnostics = (problem?.marks ?? []).flatMap(({ message, position }, index): Diagnostic[] => {
      // Only as far as the end of its line: a bracket that is left open must not redden the whole program.
      const range = this.rangeOf(position && { ...position, width: position.width ?? Number.MAX_SAFE_INTEGER });
      return range ? [{ ...range, message, severity: index === 0 ? "error" : "info" }] : [];
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  private report({ state, startState, docChanged, selectionSet, transactions, changes }: ViewUpdate): void {
    if (transactions.some((each) => each.annotation(loaded))) return;
    const lines = breakpointsOf(state);
    if (lines.join() !== breakpointsOf(startState).join()) this.events.breakpointsChanged(lines);
    if (docChanged) {
      let keepsText = false;
      changes.iterGaps(() => {
        keepsText = true;
      });
      const was = (event: string): boolean => transactions.some((each) => each.isUserEvent(event));
      const how = was("undo") || was("redo") ? "recalled" : !keepsText && was("input.paste") ? "pasted" : "typed";
      this.events.edited(state.doc.toString(), how);
    } else if (selectionSet) {
      this.events.pointed(state.selection.main.head);
    }
  }
}

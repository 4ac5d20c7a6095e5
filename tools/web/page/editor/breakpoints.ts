// Breakpoints in the margin. They move with their lines.
import { type EditorState, type Extension, RangeSet, StateEffect, StateField } from "@codemirror/state";
import { type EditorView, GutterMarker, gutter, keymap, lineNumbers } from "@codemirror/view";

const dot = new (class extends GutterMarker {
  override elementClass = "cm-breakpoint";
})();

export const setBreakpoints = StateEffect.define<number[]>();

const field = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update: (dots, transaction) => {
    const given: number[] | undefined = transaction.effects.find((effect) => effect.is(setBreakpoints))?.value;
    if (!given && !transaction.docChanged) return dots;
    const { doc } = transaction.state;
    const lines = given ?? positionsIn(dots).map((at) => doc.lineAt(transaction.changes.mapPos(at, 1)).number);
    const starts = [...new Set(lines)].filter((line) => line <= doc.lines).map((line) => doc.line(line).from);
    return RangeSet.of(
      starts.map((at) => dot.range(at)),
      true,
    );
  },
});

function positionsIn(dots: RangeSet<GutterMarker>): number[] {
  const positions = [];
  for (const cursor = dots.iter(); cursor.value; cursor.next()) positions.push(cursor.from);
  return positions;
}

export function breakpointsOf(state: EditorState): number[] {
  return positionsIn(state.field(field)).map((at) => state.doc.lineAt(at).number);
}

function toggle(view: EditorView, at: number): boolean {
  const line = view.state.doc.lineAt(at).number;
  const lines = breakpointsOf(view.state);
  view.dispatch({
    effects: setBreakpoints.of(lines.includes(line) ? lines.filter((each) => each !== line) : [...lines, line]),
  });
  return true;
}

const domEventHandlers = {
  mousedown: (view: EditorView, line: { from: number }) => {
    view.contentDOM.blur(); // The next key is meant for the stepper.
    return toggle(view, line.from);
  },
};

export const breakpointsAndLineNumbers: Extension = [
  field,
  gutter({
    class: "cm-breakpoints",
    markers: (view) => view.state.field(field),
    renderEmptyElements: true,
    domEventHandlers,
  }),
  lineNumbers({ domEventHandlers }),
  keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main.head) }]),
];

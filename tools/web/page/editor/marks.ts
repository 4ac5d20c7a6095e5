// A part of the source that is marked for one purpose, until it is moved or the text changes.
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import type { Range } from "./ranges.ts";

export class Mark {
  private readonly move = StateEffect.define<Range | null>();
  readonly extension: Extension;

  /** Its first line gets the class too, with `-line` added. */
  constructor(className: string) {
    const text = Decoration.mark({ class: className });
    const line = Decoration.line({ class: `${className}-line` });
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (marked, { effects, docChanged, state }) => {
        const moved = effects.find((effect) => effect.is(this.move));
        if (!moved) return docChanged ? Decoration.none : marked;
        const range: Range | null = moved.value;
        if (!range || range.from >= range.to || range.to > state.doc.length) return Decoration.none;
        return Decoration.set([line.range(state.doc.lineAt(range.from).from), text.range(range.from, range.to)], true);
      },
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  moveTo(view: EditorView, range: Range | null): void {
    view.dispatch({ effects: this.move.of(range) });
  }
}

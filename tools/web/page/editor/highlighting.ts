import { languages } from "lockstep:built-in";
import { HighlightStyle, indentUnit, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { python } from "@codemirror/legacy-modes/mode/python";
import { scheme } from "@codemirror/legacy-modes/mode/scheme";
import { simpleMode } from "@codemirror/legacy-modes/mode/simple-mode";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Language } from "../engine/protocol.ts";

const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: [tags.keyword, tags.standard(tags.variableName), tags.meta], class: "token-keyword" },
    { tag: [tags.number, tags.atom, tags.bool], class: "token-literal" },
    { tag: tags.string, class: "token-string" },
    { tag: tags.comment, class: "token-comment" },
    {
      tag: [tags.typeName, tags.tagName, tags.definition(tags.variableName), tags.special(tags.variableName)],
      class: "token-name",
    },
  ]),
);

/** Scheme's mode, with the words that the book adds. Its types are the names that start with a capital. */
const lisp = StreamLanguage.define({
  ...scheme,
  token(stream, state) {
    const style = scheme.token(stream, state);
    if (style !== "variable") return style;
    const word = stream.current();
    if (/^(lambda:|while|struct|read|void|inject|project|program|bindex|bind|div|mod)$/.test(word)) return "keyword";
    return /^([A-Z]|->$)/.test(word) ? "typeName" : style;
  },
});

/** JSON, in which the first string of a list is a keyword. */
const json = StreamLanguage.define(
  simpleMode({
    start: [
      { regex: /;.*|#lang.*/, token: "comment" },
      { regex: /(\[)(\s*"\w+")/, token: ["bracket", "keyword"], indent: true },
      { regex: /\[/, token: "bracket", indent: true },
      { regex: /\]/, token: "bracket", dedent: true },
      { regex: /"(?:[^"\\]|\\.)*"?/, token: "string" },
      { regex: /-?\d[\d.eE+-]*|true|false|null/, token: "number" },
    ],
  }),
);

/** CodeMirror's own mode for GNU as leaves the mnemonics plain. */
const assembly = StreamLanguage.define(
  simpleMode({
    start: [
      { regex: /#.*|\/\/.*/, token: "comment" },
      { regex: /[\w.]+:/, token: "string" },
      { regex: /\s+[\w.]+(?![\w.]*:)/, sol: true, token: "keyword" },
      { regex: /%\w+/, token: "typeName" },
      { regex: /\$?-?\d\w*/, token: "number" },
      { regex: /[\w.]+/, token: null },
    ],
  }),
);

const modes: Record<Language["colours"], Extension> = {
  lisp,
  python: [StreamLanguage.define(python), indentUnit.of("    ")],
  json,
  assembly: [assembly, indentUnit.of("\t")],
};

export function highlightingFor(language: string): Extension {
  return [colours, modes[languages.find(({ name }) => name === language)?.colours ?? "lisp"]];
}

// All that the user has made or chosen. A link holds exactly this.
import { examples, languages } from "lockstep:built-in";
import { fromBase64 } from "./base64.ts";
import { bytecodeName, type Program } from "./engine/protocol.ts";

export const viewNames = ["step", "tree", "substitution", "bytecode", "linked", "compare"] as const;
export type ViewName = (typeof viewNames)[number];

export interface Work {
  language: string;
  /** The text, or a `.bc` file in base 64. */
  code: string;
  /** Of the file that it came from, if any. */
  name: string;
  level: string;
  input: string;
  args: string;
  optimises: boolean;
  stresses: boolean;
  view: ViewName;
  /** Counted from 0. */
  step: number;
  breakpoints: number[];
}

export function newWork(given: Pick<Work, "language" | "code"> & Partial<Work>): Work {
  return {
    name: "",
    level: "",
    input: "",
    args: "",
    optimises: true,
    stresses: false,
    view: "step",
    step: 0,
    breakpoints: [],
    ...given,
  };
}

/** It opens part of the way in, where there is something to see. */
export function firstWork(): Work {
  const code = examples.find(({ title }) => title === "adder.rkt")?.code ?? "";
  return newWork({ language: defaultLanguage, code, step: 14 });
}

/** By a first line `#lang NAME`. */
export function declaredLanguage(code: string): string | undefined {
  const declared = /^(?:#!.*)?\s*#lang[ \t]+(\S+)/.exec(code)?.[1];
  return languages.find(({ name }) => name === declared)?.name;
}

/** The module lists it first. */
export const defaultLanguage = languages[0]?.name ?? "";

export function levelsOf(language: string): string[] {
  return languages.find(({ name }) => name === language)?.levels ?? [];
}

export function programOf(work: Work): Program {
  const extension = languages.find(({ name }) => name === work.language)?.extension ?? ".bc";
  const { language, level, input, optimises, stresses } = work;
  return {
    fields: {
      name: work.name || `program${extension}`,
      language,
      level,
      input,
      arguments: work.args,
      optimises,
      stresses,
    },
    bytes: language === bytecodeName ? fromBase64(work.code) : new TextEncoder().encode(work.code),
  };
}

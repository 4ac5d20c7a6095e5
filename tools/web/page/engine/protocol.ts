// What the page may ask of the WebAssembly module, and its answers. The other side is tools/web/engine/protocol.cpp.

/** Lines and columns count characters from 1. With no width, it goes on past the end of its line. */
export interface Position {
  line: number;
  column: number;
  width: number | null;
}

export interface Located {
  position: Position | null;
}

export interface Problem {
  kind: string;
  /** As the command line writes it. */
  report: string;
  /** The error itself, and then its causes. */
  marks: (Located & { message: string })[];
}

export interface Fields {
  name: string;
  language: string;
  level: string;
  input: string;
  arguments: string;
  optimises: boolean;
  stresses: boolean;
}

export interface Program {
  fields: Fields;
  bytes: Uint8Array;
}

export const assemblyName = "x86";
export const bytecodeName = "bc";

export interface Language {
  name: string;
  summary: string;
  colours: "lisp" | "python" | "json" | "assembly";
  extension: string;
  levels: string[];
}

export interface Stage<Item> {
  items: Item[];
  isCut: boolean;
  problem: Problem | null;
}

export interface TreeNode extends Located {
  kind: "program" | "operation" | "literal" | "reference";
  label: string;
  parent: number | null;
}

export interface Rewrite extends Located {
  before: string;
  redex: string;
  after: string;
}

/** With no `at`, it is the heading of a function. */
export interface CodeRow extends Located {
  at: number | null;
  text: string;
}

export interface Ending {
  problem: Problem | null;
  status: number | null;
}

export interface Side {
  outcome: string;
  seconds: number | null;
}

export interface Comparison {
  verdict: "agree" | "inconclusive" | "differ";
  oracle: Side;
  vm: Side;
  runs: number;
}

export interface Cell {
  name: string;
  text: string;
  object: number | null;
  warning: string;
  isNew: boolean;
}

export interface Cells {
  shown: Cell[];
  omitted: number;
}

export interface Panel {
  kind: "globals" | "registers" | "waiting" | "running" | "gap";
  title: string;
  variables: Cells;
  operands: Cells;
}

export interface HeapObject {
  title: string;
  fields: Cells;
  isUnreachable: boolean;
}

export interface Moment extends Located {
  at: number;
  code: CodeRow[];
  panels: Panel[];
  objects: HeapObject[];
  output: string;
}

export interface Move {
  by: "instruction" | "line" | "call" | "breakpoint";
  isForwards: boolean;
}

export interface Step {
  index: number;
  count: number;
  moment: Moment;
  /** Null if the run goes on beyond the last step. */
  ending: Ending | null;
}

/** Each question's answer. */
export interface Answers {
  languages: Language[];
  open: { language: string; text: string };
  check: { input: string; arguments: string };
  compile: number[];
  tree: Stage<TreeNode>;
  rewrites: Stage<Rewrite>;
  bytecode: Stage<CodeRow>;
  linked: Stage<CodeRow>;
  run: Ending;
  compare: Comparison;
  step: Step | { moment: null; ending: Ending };
}

export type Question = keyof Answers;

export interface Request<Q extends Question = Question> {
  question: Q;
  bytes: Uint8Array;
  /** For all but `languages` and `open`. */
  fields?: Fields;
  /** For `open`. */
  name?: string;
  // For `step`.
  from?: number;
  moves?: Move[];
  breakpoints?: number[];
}

export type Reply<Q extends Question = Question> =
  { answer: Answers[Q]; problem?: undefined } | { answer?: undefined; problem: Problem };

export function pageProblem(kind: string, message: string): Problem {
  return { kind, report: `error[${kind}]: ${message}\n`, marks: [{ message, position: null }] };
}

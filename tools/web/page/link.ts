// Work to and from the fragment of a link: `#lang=NAME&code=PERCENT-ENCODED`, and whatever else is not the default.
import { languages } from "lockstep:built-in";
import { fromBase64 } from "./base64.ts";
import { bytecodeName } from "./engine/protocol.ts";
import { declaredLanguage, defaultLanguage, levelsOf, newWork, viewNames, type Work } from "./work.ts";

export class DamagedLink extends Error {}

/** Mail and chat programs end a link at a bracket or a quote, so those are encoded too. */
function encode(text: string): string {
  const toPercent = (character: string): string => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text.toWellFormed()).replace(/[!'()*]|\.$/g, toPercent);
}

export function fragmentOf(work: Work): string {
  const others = {
    level: work.level,
    input: work.input,
    args: work.args,
    name: work.name,
    optimise: work.optimises ? "" : "0",
    stress: work.stresses ? "1" : "",
    view: work.view === "step" ? "" : work.view,
    step: work.step === 0 ? "" : String(work.step + 1),
    break: work.breakpoints.join(" "),
  };
  const given = Object.entries(others).filter(([, value]) => value !== "");
  return `#lang=${work.language}&code=${encode(work.code)}${given.map(([key, value]) => `&${key}=${encode(value)}`).join("")}`;
}

/** Not URLSearchParams, which would turn `+` into a space and pass over a broken escape. */
function fieldsIn(fragment: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const part of fragment.replace(/^#/, "").split("&")) {
    const equals = part.indexOf("=");
    if (part === "") continue;
    if (equals < 0) throw new DamagedLink(`${quoted(part)} is not NAME=VALUE; an & in a program is written %26`);
    const key = part.slice(0, equals);
    try {
      fields.set(key, decodeURIComponent(part.slice(equals + 1)));
    } catch {
      throw new DamagedLink(`its ${quoted(key)} has a broken % escape, so it may have been cut short`);
    }
  }
  return fields;
}

function quoted(text: string): string {
  return `“${text.length > 30 ? `${text.slice(0, 30)}…` : text}”`;
}

function oneOf<Choice extends string>(choices: readonly Choice[], text: string, what: string): Choice {
  const found = choices.find((choice) => choice === text);
  if (found === undefined) throw new DamagedLink(`${quoted(text)} is not ${what}`);
  return found;
}

function countedFromOne(text: string, what: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new DamagedLink(`${quoted(text)} is not ${what}`);
  return Number(text);
}

/** Throws a DamagedLink. Fields that it does not know are left for later releases. */
export function workIn(fragment: string): Work {
  const fields = fieldsIn(fragment);
  const names = languages.map(({ name }) => name);
  const code = fields.get("code");
  if (code === undefined) throw new DamagedLink("it has no program");
  const named = fields.get("lang") ?? declaredLanguage(code) ?? defaultLanguage;
  const language = oneOf([...names, bytecodeName], named, `one of ${names.join(", ")}`);
  try {
    if (language === bytecodeName) fromBase64(code);
  } catch {
    throw new DamagedLink("its bytecode is not base 64, so it may have been cut short");
  }
  const field = (key: string, usual = ""): string => fields.get(key) || usual;
  return newWork({
    language,
    code: code.replace(/\r\n?/g, "\n"),
    level: oneOf(["", ...levelsOf(language)], field("level"), `a level of ${language}`),
    input: field("input"),
    args: field("args"),
    name: field("name"),
    optimises: oneOf(["0", "1"], field("optimise", "1"), "0 or 1") === "1",
    stresses: oneOf(["0", "1"], field("stress", "0"), "0 or 1") === "1",
    view: oneOf(viewNames, field("view", "step"), "a view"),
    step: countedFromOne(field("step", "1"), "a step") - 1,
    breakpoints: (field("break").match(/[^ ,]+/g) ?? []).map((line) => countedFromOne(line, "a line")),
  });
}

// The engine's errors, as the page words them.
import type { Problem } from "./engine/protocol.ts";

/** Advice that ends the first line may name a flag, and the page has none. */
export function withoutFlags(text: string): string {
  return text
    .replace(/^(.*), use --lang (\w+)(?=\n|$)/, "$1, choose the language $2")
    .replace(/^(.*), use --scope dynamic(?=\n|$)/, "$1, start with the line `; scope: dynamic`");
}

export function describe({ message, position }: Problem["marks"][number]): string {
  return withoutFlags(position ? `Line ${position.line}: ${message}` : message);
}

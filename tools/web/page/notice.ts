// The one line under the header in which the page speaks for itself.
import { byId } from "./dom.ts";

const notice = byId("notice", HTMLElement);
let pendingHide: number | undefined;

/** Good news goes away by itself. No text hides it. */
export function notify(text: string, kind: "error" | "news" = "news"): void {
  clearTimeout(pendingHide);
  byId("notice-text", HTMLElement).textContent = text;
  notice.className = kind;
  notice.hidden = text === "";
  if (kind === "news" && text !== "") pendingHide = window.setTimeout(() => notify(""), 5000);
}

byId("dismiss", HTMLButtonElement).addEventListener("click", () => notify(""));

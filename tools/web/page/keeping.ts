// Where work is kept. The address has it, for a reload, the Back button and sharing; and the browser's storage has the
// last thing that the user changed, for the next visit.
import { DamagedLink, fragmentOf, workIn } from "./link.ts";
import { firstWork, type Work } from "./work.ts";

/** Browsers refuse addresses not much longer. */
const longestLink = 500_000;

/** Storage may be forbidden or full, and the page works without it. */
export function stored(key: string): string | null {
  try {
    return localStorage.getItem(`lockstep.${key}`);
  } catch {
    return null;
  }
}

export function store(key: string, value: string): boolean {
  try {
    localStorage.setItem(`lockstep.${key}`, value);
    return true;
  } catch {
    return false;
  }
}

/** Null if the work is too large for one. */
export function linkTo(work: Work): string | null {
  const fragment = fragmentOf(work);
  return fragment.length > longestLink ? null : new URL(fragment, location.href).href;
}

/**
 * `isOwn` is false for work that has only been looked at, so that following a link costs nobody their own.
 * `isNew` leaves what was there before behind the Back button. Gives false if the work could not be kept.
 */
export function keep(work: Work, { isOwn, isNew }: { isOwn: boolean; isNew: boolean }): boolean {
  const link = linkTo(work);
  const fragment = fragmentOf(work);
  const isStored = (isOwn || link === null) && store("work", fragment);
  // What is too large for the address stays with that entry of the history all the same.
  const entry = [link === null ? fragment : null, "", link ?? location.href.replace(/#.*/, "")] as const;
  try {
    isNew ? history.pushState(...entry) : history.replaceState(...entry);
    return true;
  } catch {
    return isStored;
  }
}

export function ownWork(): Work {
  try {
    const fragment = stored("work");
    return fragment === null ? firstWork() : workIn(fragment);
  } catch {
    return firstWork();
  }
}

/** From the address, or else from the last visit. `damage` says why a link was of no use. */
export function keptWork(): { work: Work; damage: string } {
  const fragment = location.hash || (typeof history.state === "string" ? history.state : "");
  try {
    return { work: fragment === "" ? ownWork() : workIn(fragment), damage: "" };
  } catch (error) {
    if (!(error instanceof DamagedLink)) throw error;
    return { work: ownWork(), damage: error.message };
  }
}

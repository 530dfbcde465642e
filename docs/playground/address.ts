// The text lives in the fragment of the page's address, which a browser sends to no server.
import { unlessThrown } from "../../src/core/prelude.js";

const PREFIX = "#text=";

/** Browsers stop a page that changes its address too often, as a held key would. */
const BUDGET = { saves: 60, milliseconds: 10_000 };
/** Past the budget, the text is saved when the typing pauses for this many milliseconds. */
const PAUSE = 300;

let recentSaves = 0;
let timer: number | undefined;
/** The text that the address does not hold yet. */
let unsaved: string | undefined;

/** @throws {URIError} if the address is cut short within a character. */
export function textInAddress(): string | undefined {
  const { hash } = location;
  return hash.startsWith(PREFIX) ? decodeURIComponent(hash.slice(PREFIX.length)) : undefined;
}

export function saveInAddress(text: string): void {
  unsaved = text;
  window.clearTimeout(timer);
  if (recentSaves < BUDGET.saves) save();
  else timer = window.setTimeout(save, PAUSE);
}

/** Goes on to `text`, and leaves the present one for the browser's Back button. */
export function addHistoryEntry(text: string): void {
  save();
  history.pushState(null, "", fragmentOf(text));
}

function fragmentOf(text: string): string {
  // Half of a surrogate pair has no spelling in a URL.
  return PREFIX + encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD"));
}

function save(): void {
  if (unsaved === undefined) return;
  recentSaves++;
  window.setTimeout(() => recentSaves--, BUDGET.milliseconds);
  history.replaceState(null, "", fragmentOf(unsaved));
  unsaved = undefined;
}

// A reload has chosen its address before the page hears of it, so an unsaved text waits in the tab's
// storage, under that address. A browser may refuse the page any storage.
window.addEventListener("pagehide", () => {
  unlessThrown(() => unsaved !== undefined && sessionStorage.setItem(location.href, unsaved));
});
unlessThrown(() => {
  unsaved = sessionStorage.getItem(location.href) ?? undefined;
  sessionStorage.removeItem(location.href);
  save();
});

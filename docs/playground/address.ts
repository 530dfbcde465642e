// The text lives in the fragment of the page's address, which a browser sends to no server.
const PREFIX = "#text=";

/** Browsers stop a page that changes its address too often, as a held key would. */
const BUDGET = { saves: 60, milliseconds: 10_000 };
/** Past the budget, the text is saved when the typing pauses for this many milliseconds. */
const PAUSE = 300;

let recentSaves = 0;
let timer: number | undefined;

/** @throws {URIError} if the address is cut short within a character. */
export function textInAddress(): string | undefined {
  const { hash } = location;
  return hash.startsWith(PREFIX) ? decodeURIComponent(hash.slice(PREFIX.length)) : undefined;
}

export function saveInAddress(text: string): void {
  window.clearTimeout(timer);
  if (recentSaves < BUDGET.saves) save(text);
  else timer = window.setTimeout(() => save(text), PAUSE);
}

function save(text: string): void {
  recentSaves++;
  window.setTimeout(() => recentSaves--, BUDGET.milliseconds);
  // Half of a surrogate pair has no spelling in a URL.
  const fragment = encodeURIComponent(text.replace(/\p{Surrogate}/gu, "\uFFFD"));
  history.replaceState(null, "", PREFIX + fragment);
}

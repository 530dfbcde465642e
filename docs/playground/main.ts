import { ConfigError, type Diagnostic } from "header-config";
import { addHistoryEntry, saveInAddress, textInAddress } from "./address.js";
import { button, byId, element, moveWithArrows } from "./dom.js";
import { createEditor, analysisIn, select } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { showProblems } from "./problems.js";
import { namesSchema } from "./schema.js";
import { TYPED_VIEW, VIEWS, type Row } from "./views.js";

const MOST_ROWS = 2000;
const FIRST_EXAMPLE = Object.values(EXAMPLES)[0]!;
const FIRST_VIEW = Object.keys(VIEWS)[0]!;

const examples = byId<HTMLSelectElement>("examples");
const tabs = byId("tabs");
const result = byId("result");
let viewName = FIRST_VIEW;
let hadSchema = false;
/** The examples by name, and each text of the user's that a choice has replaced. */
const choices = new Map(Object.entries(EXAMPLES));
let ownTexts = 0;

// The first text is no edit, so there is nothing to undo.
const editor = createEditor(byId("editor"), readAddress() ?? FIRST_EXAMPLE, ({ text }) => {
  byId("notice").textContent = "";
  saveInAddress(text);
  showNewText();
});

function readAddress(): string | undefined {
  try {
    return textInAddress() ?? FIRST_EXAMPLE;
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    byId("notice").textContent = "This link is damaged or cut short, so its text cannot be shown.";
    return undefined;
  }
}

function nameOf(text: string): string | undefined {
  return [...choices.keys()].find((name) => choices.get(name) === text);
}

function keepAsChoice(text: string): void {
  if (nameOf(text)) return;
  const name = ++ownTexts === 1 ? "Your text" : `Your text ${ownTexts}`;
  choices.set(name, text);
  examples.append(element("option", [name]));
}

function showNewText(): void {
  const { text, tree } = analysisIn(editor);
  // With none chosen, any example can be chosen again.
  examples.value = nameOf(text) ?? "";

  const hasSchema = namesSchema(tree);
  if (hasSchema && !hadSchema) viewName = TYPED_VIEW;
  if (!hasSchema && viewName === TYPED_VIEW) viewName = FIRST_VIEW;
  hadSchema = hasSchema;
  show();
}

function show(): void {
  for (const tab of tabs.querySelectorAll("button")) {
    const isChosen = tab.textContent === viewName;
    tab.ariaSelected = String(isChosen);
    tab.tabIndex = isChosen ? 0 : -1;
  }
  result.ariaLabel = viewName;
  try {
    showRows(VIEWS[viewName]!(analysisIn(editor)));
    showProblems(editor, []);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    showFailure(error.diagnostics[0]!);
    showProblems(editor, error.diagnostics);
  }
}

function showRows(rows: Row[] | string): void {
  if (typeof rows === "string") return result.replaceChildren(element("p", [rows]));
  result.replaceChildren(...rows.slice(0, MOST_ROWS).map(rowButton));
  if (rows.length === 0) result.append(element("p", ["Nothing yet."]));
  if (rows.length > MOST_ROWS)
    result.append(element("p", [`… and ${rows.length - MOST_ROWS} more rows`]));
}

function showFailure({ message, position }: Diagnostic): void {
  const line = position ? ` on line ${position.start.line}` : "";
  showRows(`This view has no result, because of an error${line}: ${message}.`);
}

function rowButton(row: Row, index: number): HTMLElement {
  const made = button([["  ".repeat(row.depth)], ...row.pieces], () => select(editor, row.source));
  made.tabIndex = index === 0 ? 0 : -1;
  return made;
}

function load(text: string | undefined): void {
  if (text === undefined) return;
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
}

for (const name of Object.keys(VIEWS)) {
  const tab = button([[name]], () => {
    viewName = name;
    show();
  });
  tab.role = "tab";
  tabs.append(tab);
}
moveWithArrows(tabs, (tab) => tab.click());
moveWithArrows(result);
examples.append(...Object.keys(EXAMPLES).map((name) => element("option", [name])));
examples.addEventListener("change", () => {
  const text = choices.get(examples.value)!;
  keepAsChoice(analysisIn(editor).text);
  addHistoryEntry(text);
  load(text);
});
window.addEventListener("hashchange", () => load(readAddress()));
// After a double click's first half, another fix may have moved under the pointer.
for (const type of ["mousedown", "click"] as const) {
  const ignoreRepeat = (event: MouseEvent): void => {
    if (event.detail < 2 || !(event.target as Element).closest(".fix, .cm-diagnosticAction"))
      return;
    event.preventDefault();
    event.stopPropagation();
  };
  window.addEventListener(type, ignoreRepeat, { capture: true });
}
showNewText();

import { ConfigError } from "header-config";
import { saveInAddress, textInAddress } from "./address.js";
import { button, byId, element, moveWithArrows } from "./dom.js";
import { applyFix, createEditor, analysisIn, select } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { namesSchema } from "./schema.js";
import { TYPED_VIEW, VIEWS, type Row } from "./views.js";

const MOST_ROWS = 2000;

const examples = byId<HTMLSelectElement>("examples");
const tabs = byId("tabs");
const result = byId("result");
let viewName = Object.keys(VIEWS)[0]!;

// The first text is no edit, so there is nothing to undo.
const linkedText = readAddress();
const editor = createEditor(
  byId("editor"),
  linkedText ?? Object.values(EXAMPLES)[0]!,
  ({ text }) => {
    byId("notice").textContent = "";
    saveInAddress(text);
    show();
  },
);

function readAddress(): string | undefined {
  try {
    return textInAddress();
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    byId("notice").textContent = "This link is damaged or cut short, so its text cannot be shown.";
    return undefined;
  }
}

function show(): void {
  const { text } = analysisIn(editor);
  // With none chosen, any example can be chosen again.
  examples.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === text) ?? "";
  showProblems();
  showResult();
}

function showProblems(): void {
  const { problems } = analysisIn(editor);
  const { length } = problems;
  byId("summary").textContent = length === 1 ? "1 problem" : `${length || "No"} problems`;
  const items = problems.map(({ diagnostic: { severity, message, hint, position }, fixes }) => {
    const item = element("li");
    const line = position ? ` line ${position.start.line}: ` : ": ";
    item.append(
      button(
        [[severity, severity], [line, "faint"], [message]],
        () => select(editor, position),
        "place",
      ),
      ...(hint ? [element("p", [`hint: ${hint}`])] : []),
      ...fixes.map((fix) => button([[fix.title]], () => applyFix(editor, fix), "fix")),
    );
    return item;
  });
  byId("problems").replaceChildren(...items);
}

function showResult(): void {
  for (const tab of tabs.querySelectorAll("button")) {
    const isChosen = tab.textContent === viewName;
    tab.ariaSelected = String(isChosen);
    tab.tabIndex = isChosen ? 0 : -1;
  }
  result.ariaLabel = viewName;
  try {
    const rows = VIEWS[viewName]!(analysisIn(editor));
    if (typeof rows === "string") return result.replaceChildren(element("p", [rows]));
    result.replaceChildren(...rows.slice(0, MOST_ROWS).map(rowButton));
    if (rows.length === 0) result.append(element("p", ["Nothing yet."]));
    if (rows.length > MOST_ROWS)
      result.append(element("p", [`… and ${rows.length - MOST_ROWS} more rows`]));
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    result.replaceChildren(
      element("p", [
        `There is no result while the text has errors. The first: ${error.diagnostics[0]!.message}.`,
      ]),
    );
  }
}

function rowButton(row: Row, index: number): HTMLElement {
  const made = button([["  ".repeat(row.depth)], ...row.pieces], () => select(editor, row.source));
  made.tabIndex = index === 0 ? 0 : -1;
  return made;
}

function load(text: string | undefined): void {
  if (text === undefined) return;
  editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: text } });
  showTypesIfAny();
}

function showTypesIfAny(): void {
  if (namesSchema(analysisIn(editor).tree)) viewName = TYPED_VIEW;
  else if (viewName === TYPED_VIEW) viewName = Object.keys(VIEWS)[0]!;
  show();
}

for (const name of Object.keys(VIEWS)) {
  const tab = button([[name]], () => {
    viewName = name;
    showResult();
  });
  tab.role = "tab";
  tabs.append(tab);
}
moveWithArrows(tabs, (tab) => tab.click());
moveWithArrows(result);
examples.append(...Object.keys(EXAMPLES).map((name) => element("option", [name])));
examples.addEventListener("change", () => load(EXAMPLES[examples.value]));
window.addEventListener("hashchange", () => load(readAddress()));
showTypesIfAny();

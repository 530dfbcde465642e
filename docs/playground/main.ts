import { ConfigError } from "header-config";
import { button, byId, element, moveWithArrows } from "./dom.js";
import { applyFix, createEditor, select, type Reading } from "./editor.js";
import { EXAMPLES } from "./examples.js";
import { VIEWS, type Row } from "./views.js";

const MOST_ROWS = 2000;

const examples = byId<HTMLSelectElement>("examples");
const tabs = byId("tabs");
const result = byId("result");
let latest: Reading;
let viewName = Object.keys(VIEWS)[0]!;

const editor = createEditor(byId("editor"), (reading) => {
  latest = reading;
  showProblems();
  showResult();
});

function showProblems(): void {
  const { length } = latest.problems;
  byId("summary").textContent = length === 1 ? "1 problem" : `${length || "No"} problems`;
  const items = latest.problems.map(({ diagnostic: { severity, message, position }, fixes }) => {
    const item = element("li");
    const line = position ? ` line ${position.start.line}: ` : ": ";
    item.append(
      button(
        [[severity, severity], [line, "faint"], [message]],
        () => select(editor, position),
        "place",
      ),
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
    const rows = VIEWS[viewName]!(latest.tree);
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

function rowButton({ depth, pieces, source }: Row, index: number): HTMLElement {
  const row = button(pieces, () => select(editor, source));
  row.style.paddingLeft = `${0.6 + 1.2 * depth}rem`;
  row.tabIndex = index === 0 ? 0 : -1;
  return row;
}

function loadExample(): void {
  editor.dispatch({
    changes: { from: 0, to: editor.state.doc.length, insert: EXAMPLES[examples.value] },
  });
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
examples.addEventListener("change", loadExample);
loadExample();

import { defaultKeymap, history, historyKeymap, insertNewline } from "@codemirror/commands";
import { linter, lintKeymap, type Diagnostic as Squiggle } from "@codemirror/lint";
import { EditorState, StateField, type Range } from "@codemirror/state";
import {
  Decoration,
  drawSelection,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  type DecorationSet,
} from "@codemirror/view";
import { parse, positionOf, type Diagnostic, type Document, type Position } from "header-config";
import { resolveOptions } from "../../src/core/source/options.js";
import { FixOffers, fullTitle } from "../../src/tools/editor/fix-offers.js";
import { toggleComments } from "../../src/tools/editor/toggle-comments.js";
import { FixContext, type PlannedFix } from "../../src/write/fixes/context.js";
import { isMisread, type Remark } from "../../src/write/fixes/fix-all.js";
import { checkWithSchema, namesSchema } from "./schema.js";

export interface Problem {
  diagnostic: Diagnostic;
  fixes: PlannedFix[];
}

export interface Analysis {
  text: string;
  tree: Document;
  problems: Problem[];
  /** What `check --fix` would do, where that is more than the fix of one line. */
  wholeFile?: PlannedFix & { report: Remark[] };
}

function read(state: EditorState): Analysis {
  const text = state.doc.toString();
  const tree = parse(text, { recover: true });
  const diagnostics = namesSchema(tree) ? checkWithSchema(text) : tree.diagnostics;
  const offers = new FixOffers(new FixContext(text, resolveOptions(), tree));
  const problems = diagnostics.map((diagnostic) => ({ diagnostic, fixes: offers.of(diagnostic) }));
  return {
    text,
    tree,
    problems,
    wholeFile: offers.needsWholeFile ? offers.wholeFile() : undefined,
  };
}

const analysis = StateField.define<Analysis>({
  create: read,
  update: (old, change) => (change.docChanged ? read(change.state) : old),
});

function colours({ tree }: Analysis): DecorationSet {
  const styled = (style: string, position: Position | undefined): Range<Decoration>[] =>
    position && position.start.offset < position.end.offset
      ? [Decoration.mark({ class: style }).range(position.start.offset, position.end.offset)]
      : [];
  return Decoration.set(
    tree.children.flatMap((node) =>
      node.type === "entry"
        ? [...styled("key", positionOf(node, "key")), ...styled("value", positionOf(node, "value"))]
        : styled(node.type === "header" ? "title" : "faint", node.position),
    ),
  );
}

function squiggles(view: EditorView): Squiggle[] {
  const { text, problems, wholeFile } = analysisIn(view);
  const first = wholeFile?.splices.length ? [wholeFile] : [];
  return problems.map(({ diagnostic, fixes }) => {
    const { severity, message, hint, position } = diagnostic;
    return {
      from: position?.start.offset ?? 0,
      to: position?.end.offset ?? 0,
      severity,
      message: hint ? `${message}\nhint: ${hint}` : message,
      actions: [...(isMisread(diagnostic) ? first : []), ...fixes].map((fix) => ({
        name: fullTitle(fix),
        // A tooltip can outlive the text that its edits are for.
        apply: () => analysisIn(view).text === text && applyFix(view, fix),
      })),
    };
  });
}

export function applyFix(view: EditorView, { splices }: PlannedFix): void {
  const changes = splices.map(({ start, end, text }) => ({ from: start, to: end, insert: text }));
  view.dispatch({ changes, selection: { anchor: changes[0]!.from }, scrollIntoView: true });
  view.focus();
}

export function select(view: EditorView, position: Position | undefined): void {
  if (!position) return;
  view.dispatch({
    selection: { anchor: position.start.offset, head: position.end.offset },
    scrollIntoView: true,
  });
  view.focus();
}

export function analysisIn(view: EditorView): Analysis {
  return view.state.field(analysis);
}

function onCommentKey(view: EditorView): boolean {
  const selections = view.state.selection.ranges.map(({ from, to }) => ({ start: from, end: to }));
  const splices = toggleComments(analysisIn(view).text, selections);
  const changes = view.state.changes(
    splices.map(({ start, end, text }) => ({ from: start, to: end, insert: text })),
  );
  // A cursor stays outside a new comment's ends, or the next line would be typed into it.
  const moved = (offset: number): number =>
    changes.mapPos(offset, view.state.doc.lineAt(offset).from === offset ? -1 : 1);
  const { anchor, head } = view.state.selection.main;
  view.dispatch({ changes, selection: { anchor: moved(anchor), head: moved(head) } });
  return true;
}

/** `onRead` hears of each change. Tab is not bound, so that it leaves the editor. */
export function createEditor(
  parent: HTMLElement,
  text: string,
  onRead: (latest: Analysis) => void,
): EditorView {
  return new EditorView({
    parent,
    doc: text,
    extensions: [
      analysis,
      lineNumbers(),
      history(),
      drawSelection(),
      highlightSpecialChars({ addSpecialChars: /[\u202a-\u202c\u2060-\u2068]/ }),
      EditorView.lineWrapping,
      keymap.of([
        { key: "Mod-/", run: onCommentKey },
        { key: "Alt-A", run: onCommentKey },
        // By default Enter indents, and takes away the spaces around it. In a fence they count.
        { key: "Enter", run: insertNewline, shift: insertNewline },
      ]),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      linter(squiggles, { delay: 100 }),
      EditorView.decorations.compute([analysis], (state) => colours(state.field(analysis))),
      EditorView.contentAttributes.of({ "aria-label": "Configuration" }),
      EditorView.updateListener.of(
        (update) => update.docChanged && onRead(update.state.field(analysis)),
      ),
    ],
  });
}

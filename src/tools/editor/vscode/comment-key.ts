// VS Code's own commands put one comment around a whole selection, which the first `-->` in it
// ends. So language-configuration.json names no comments, and their keys lead here.
import { Range, window, type TextEditor } from "vscode";
import { toggleComments } from "../toggle-comments.js";

let latestToggle: Promise<void> = Promise.resolve();

/** Each press waits for the one before, since VS Code drops an edit of a text that has changed. */
export function onCommentKey(): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return Promise.resolve();
  // The cursor may move on while this waits. Its lines stay right, since no toggle adds or removes one.
  const { selections } = editor;
  const run = (): Promise<void> => toggleIn(editor, selections);
  latestToggle = latestToggle.then(run, run);
  return latestToggle;
}

async function toggleIn(editor: TextEditor, selections: readonly Range[]): Promise<void> {
  const { document } = editor;
  const spans = selections.map(({ start, end }) => ({
    start: document.offsetAt(start),
    end: document.offsetAt(end),
  }));
  const splices = toggleComments(document.getText(), spans);
  await editor.edit((builder) => {
    for (const { start, end, text } of splices) {
      builder.replace(new Range(document.positionAt(start), document.positionAt(end)), text);
    }
  });
}

// VS Code's own commands put one comment around a whole selection, which the first `-->` in it
// ends. So language-configuration.json names no comments, and their keys lead here.
import { Range, window, type TextEditor } from "vscode";
import { toggleComments } from "../toggle-comments.js";

let latestToggle: Promise<void> = Promise.resolve();

/** Each press waits for the one before, since VS Code drops an edit of a text that has changed. */
export function onCommentKey(): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor) return Promise.resolve();
  const run = (): Promise<void> => toggleIn(editor);
  latestToggle = latestToggle.then(run, run);
  return latestToggle;
}

async function toggleIn(editor: TextEditor): Promise<void> {
  const { document } = editor;
  const selections = editor.selections.map(({ start, end }) => ({
    start: document.offsetAt(start),
    end: document.offsetAt(end),
  }));
  const splices = toggleComments(document.getText(), selections);
  await editor.edit((builder) => {
    for (const { start, end, text } of splices) {
      builder.replace(new Range(document.positionAt(start), document.positionAt(end)), text);
    }
  });
}

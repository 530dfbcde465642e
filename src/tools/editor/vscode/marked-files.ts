import { languages, Range, window, workspace, type Disposable, type TextDocument } from "vscode";
import { hasMark } from "../../../core/semantic/mark.js";

/** The mark starts on the first line, but may be wrapped. */
const TOP = new Range(0, 0, 10, 0);

/** Gives `language` to each file with the mark. VS Code by itself goes by the file's name. */
export function claimMarkedFiles(language: string): Disposable[] {
  /** A file is claimed once, so that its owner can switch it to another language. */
  const claimed = new Set<string>();

  const claim = (document: TextDocument): void => {
    const uri = document.uri.toString();
    if (claimed.has(uri) || !hasMark(document.getText(TOP))) return;
    claimed.add(uri);
    if (document.languageId !== language) {
      void languages.setTextDocumentLanguage(document, language);
    }
  };

  workspace.textDocuments.forEach(claim);
  return [
    workspace.onDidOpenTextDocument(claim),
    workspace.onDidSaveTextDocument(claim),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      // In Markdown, typing `<` adds a `>`, so the mark looks whole too early, and a change of
      // language would then leave a stray `>`. So a typed mark is left to the next listener,
      // which claims the file once the cursor is past it.
      const isTyping = contentChanges.every(({ text }) => text.length <= 1);
      if (!isTyping || document !== window.activeTextEditor?.document) claim(document);
    }),
    window.onDidChangeTextEditorSelection(({ textEditor: { document, selection } }) => {
      const beforeCursor = document.getText(TOP.with({ end: selection.active }).intersection(TOP));
      if (hasMark(beforeCursor)) claim(document);
    }),
    // A change of language closes a document too, but leaves it alive.
    workspace.onDidCloseTextDocument(({ uri, isClosed }) => {
      if (isClosed) claimed.delete(uri.toString());
    }),
  ];
}

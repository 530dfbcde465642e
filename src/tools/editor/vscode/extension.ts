import {
  commands,
  languages,
  Range,
  window,
  workspace,
  type Disposable,
  type ExtensionContext,
  type TextDocument,
  type TextEditor,
} from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { hasMark } from "../../../core/semantic/mark.js";
import { toggleComments } from "../toggle-comments.js";

const LANGUAGE = "header-config";
/** The mark starts on the first line, but may be wrapped. */
const TOP = new Range(0, 0, 10, 0);

let client: LanguageClient | undefined;
let latestToggle: Promise<void> = Promise.resolve();

export function activate(context: ExtensionContext): void {
  const startIfOurs = ({ languageId }: TextDocument): void => {
    if (languageId === LANGUAGE) startServer(context);
  };
  workspace.textDocuments.forEach(startIfOurs);
  context.subscriptions.push(
    // A change of language opens a document too.
    workspace.onDidOpenTextDocument(startIfOurs),
    commands.registerCommand("header-config.toggleComments", onCommentKey),
    ...claimMarkedFiles(),
  );
}

function startServer(context: ExtensionContext): void {
  if (client) return;
  const server = { module: context.asAbsolutePath("server.cjs"), transport: TransportKind.stdio };
  // Other schemes hold copies, such as Git's version of a file, whose errors nobody can fix.
  const folders = workspace.workspaceFolders ?? [];
  const schemes = new Set(["file", "untitled", ...folders.map(({ uri }) => uri.scheme)]);
  const documentSelector = [...schemes].map((scheme) => ({ language: LANGUAGE, scheme }));
  client = new LanguageClient(LANGUAGE, server, {
    documentSelector,
    initializationOptions: { vscode: true },
  });
  void client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}

/** Gives our language to each file with the mark. VS Code by itself goes by the file's name. */
function claimMarkedFiles(): Disposable[] {
  /** A file is claimed once, so that its owner can switch it to another language. */
  const claimed = new Set<string>();

  const claim = (document: TextDocument): void => {
    const uri = document.uri.toString();
    if (claimed.has(uri) || !hasMark(document.getText(TOP))) return;
    claimed.add(uri);
    if (document.languageId !== LANGUAGE) {
      void languages.setTextDocumentLanguage(document, LANGUAGE);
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

/**
 * VS Code's own commands put one comment around a whole selection, which the first `-->` in it ends.
 * So language-configuration.json names no comments, and their keys lead here. Each press waits for
 * the one before, since VS Code drops an edit of a text that has changed.
 */
function onCommentKey(): Promise<void> {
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

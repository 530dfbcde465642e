import { languages, workspace, type ExtensionContext, type TextDocument } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { markOf } from "../../semantic/mark.js";
import { parse } from "../../semantic/parse.js";

const LANGUAGE = "header-config";

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  /** A file is claimed once, so that its owner can switch it back to Markdown. */
  const claimed = new Set<string>();

  const notice = (document: TextDocument): void => {
    if (document.languageId === LANGUAGE) return startServer(context);
    // VS Code looks at a first line only if no language knows the file's name, and Markdown does.
    const uri = document.uri.toString();
    if (!["markdown", "plaintext"].includes(document.languageId) || claimed.has(uri)) return;
    const { children, diagnostics } = parse(document.lineAt(0).text, { recover: true });
    if (diagnostics.length > 0 || !markOf(children)) return;
    claimed.add(uri);
    void languages.setTextDocumentLanguage(document, LANGUAGE);
  };

  workspace.textDocuments.forEach(notice);
  context.subscriptions.push(
    workspace.onDidOpenTextDocument(notice),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.some(({ range }) => range.start.line === 0)) notice(document);
    }),
    // A change of language closes a document too, but leaves it alive.
    workspace.onDidCloseTextDocument(
      ({ uri, isClosed }) => isClosed && claimed.delete(uri.toString()),
    ),
  );
}

function startServer(context: ExtensionContext): void {
  if (client) return;
  const server = { module: context.asAbsolutePath("server.cjs"), transport: TransportKind.stdio };
  client = new LanguageClient(LANGUAGE, server, { documentSelector: [{ language: LANGUAGE }] });
  void client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}

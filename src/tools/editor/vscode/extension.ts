import { commands, workspace, type ExtensionContext, type TextDocument } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { onCommentKey } from "./comment-key.js";
import { claimMarkedFiles } from "./marked-files.js";

const LANGUAGE = "header-config";

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  const startIfOurs = ({ languageId }: TextDocument): void => {
    if (languageId === LANGUAGE) startServer(context);
  };
  workspace.textDocuments.forEach(startIfOurs);
  context.subscriptions.push(
    // A change of language opens a document too.
    workspace.onDidOpenTextDocument(startIfOurs),
    commands.registerCommand("header-config.toggleComments", onCommentKey),
    ...claimMarkedFiles(LANGUAGE),
  );
}

function startServer(context: ExtensionContext): void {
  if (client) return;
  const server = { module: context.asAbsolutePath("server.cjs"), transport: TransportKind.stdio };
  // Other schemes hold copies, such as Git's version of a file, whose errors nobody can fix.
  const folders = workspace.workspaceFolders ?? [];
  const schemes = new Set(["file", "untitled", ...folders.map(({ uri }) => uri.scheme)]);
  const documentSelector = [...schemes].map((scheme) => ({ language: LANGUAGE, scheme }));
  client = new LanguageClient(LANGUAGE, server, { documentSelector });
  void client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}

// The language server on standard input and output. It starts as it is loaded.
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import {
  CodeActionKind,
  createConnection,
  ErrorCodes,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type TextEdit,
} from "vscode-languageserver/node";
import { version } from "../../../package.json";
import { ConfigError } from "../../core/diagnostics/config-error.js";
import { isError } from "../../core/diagnostics/diagnostic.js";
import { unlessThrown } from "../../core/prelude.js";
import { format } from "../../write/format.js";
import { SchemaFiles } from "../schema-comment/schema-files.js";
import { completion } from "./features/completion.js";
import { forEditor } from "./features/diagnostics.js";
import { codeActions } from "./features/fixes/quick-fixes.js";
import { hover } from "./features/hover.js";
import { renamable, rename } from "./features/rename-symbol.js";
import { semanticTokens, TOKEN_TYPES } from "./features/semantic-tokens.js";
import { flatOutline, folding, outline } from "./features/symbols.js";
import { OpenFile } from "./open-file.js";

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  completionProvider: { triggerCharacters: [" ", "#"] },
  hoverProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  documentFormattingProvider: true,
  semanticTokensProvider: {
    legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [] },
    full: true,
  },
};

/** How often to look at the schema files, in milliseconds. Not every client can watch them. */
const SCHEMA_POLL = 500;
/** A text this long waits for a pause in the typing, in milliseconds. A shorter one is checked at once. */
const LONG_TEXT = { length: 200_000, pause: 10 };

const connection = createConnection(process.stdin, process.stdout);
const texts = new TextDocuments(TextDocument);
const schemas = new SchemaFiles();
const files = new Map<string, OpenFile>();
const waiting = new Map<string, NodeJS.Timeout>();
let clientFeatures: ClientCapabilities["textDocument"];
/** Our extension says so, because each of VS Code's forks gives another name as the client's. */
let isVsCode = false;
let state: "starting" | "running" | "shut down" = "starting";
let workspace = process.cwd();

function pathOf(uri: string | null | undefined): string | undefined {
  return unlessThrown(() => fileURLToPath(uri ?? ""));
}

function fileAt(uri: string): OpenFile | undefined {
  refreshSchemas();
  const text = texts.get(uri)?.getText();
  if (text !== undefined && !files.has(uri)) {
    // An unsaved file has no folder. Neovim gives one the URI `file://`.
    const path = uri.endsWith("/") ? undefined : pathOf(uri);
    files.set(uri, new OpenFile(uri, text, schemas.from(path ? dirname(path) : workspace)));
  }
  return files.get(uri);
}

function refreshSchemas(): void {
  if (!schemas.refresh()) return;
  files.clear();
  for (const uri of texts.keys()) publishSoon(uri);
}

function publish(uri: string): void {
  clearTimeout(waiting.get(uri));
  waiting.delete(uri);
  if (state !== "running") return;
  const file = fileAt(uri);
  void connection.sendDiagnostics({
    uri,
    version: texts.get(uri)?.version,
    diagnostics: file?.allDiagnostics.map((diagnostic) => forEditor(file, diagnostic)) ?? [],
  });
}

function publishSoon(uri: string): void {
  clearTimeout(waiting.get(uri));
  waiting.set(uri, setTimeout(publish, LONG_TEXT.pause, uri));
}

function checkRunning(): void {
  if (state === "running") return;
  throw state === "starting"
    ? new ResponseError(ErrorCodes.ServerNotInitialized, "the server is not initialized yet")
    : new ResponseError(ErrorCodes.InvalidRequest, "the server is shut down");
}

/** A feature as the handler of a request. What the format refuses is the request's failure. */
function serve<Params extends { textDocument: TextDocumentIdentifier }, Result>(
  feature: (file: OpenFile, params: Params) => Result,
): (params: Params) => Result | null {
  return (params) => {
    checkRunning();
    try {
      const file = fileAt(params.textDocument.uri);
      return file ? feature(file, params) : null;
    } catch (error) {
      throw error instanceof ConfigError
        ? new ResponseError(LSPErrorCodes.RequestFailed, error.message)
        : error;
    }
  };
}

function formatting(file: OpenFile): TextEdit[] {
  const { diagnostics, text } = file;
  const formatted = diagnostics.some(isError) ? text : format(text);
  return formatted === text ? [] : file.editsOf([{ start: 0, end: text.length, text: formatted }]);
}

/** A client that takes no code action literals would want commands, which carry no edit. */
function takesQuickFixes(): boolean {
  return !!clientFeatures?.codeAction?.codeActionLiteralSupport;
}

connection.onInitialize(({ capabilities, initializationOptions, workspaceFolders, rootUri }) => {
  if (state !== "starting") {
    throw new ResponseError(ErrorCodes.InvalidRequest, "the server is initialized already");
  }
  state = "running";
  clientFeatures = capabilities.textDocument;
  isVsCode = (initializationOptions as { vscode?: unknown } | undefined)?.vscode === true;
  workspace = pathOf(workspaceFolders?.[0]?.uri ?? rootUri) ?? workspace;
  const renameProvider = clientFeatures?.rename?.prepareSupport ? { prepareProvider: true } : true;
  const codeActionKinds = [CodeActionKind.QuickFix, CodeActionKind.SourceFixAll];
  const codeActionProvider = takesQuickFixes() && { codeActionKinds };
  return {
    capabilities: { ...CAPABILITIES, renameProvider, codeActionProvider },
    serverInfo: { name: "header-config", version },
  };
});

connection.onShutdown(() => {
  checkRunning();
  state = "shut down";
});

texts.onDidChangeContent(({ document }) => {
  files.delete(document.uri);
  (document.getText().length < LONG_TEXT.length ? publish : publishSoon)(document.uri);
});
texts.onDidClose(({ document: { uri } }) => {
  files.delete(uri);
  publish(uri);
});

connection.onCodeAction(
  serve((file, { range, context }) =>
    takesQuickFixes() ? codeActions(file, range, context?.only) : [],
  ),
);
connection.onCompletion(serve((file, { position }) => completion(file, position, isVsCode)));
connection.onHover(
  serve((file, { position }) =>
    hover(file, position, clientFeatures?.hover?.contentFormat?.[0] ?? MarkupKind.PlainText),
  ),
);
connection.onDocumentSymbol(
  serve((file) =>
    clientFeatures?.documentSymbol?.hierarchicalDocumentSymbolSupport
      ? outline(file)
      : flatOutline(file),
  ),
);
connection.onFoldingRanges(serve(folding));
connection.onDocumentFormatting(serve(formatting));
connection.onPrepareRename(serve((file, { position }) => renamable(file, position)));
connection.onRenameRequest(
  serve((file, { position, newName }) => ({
    changes: { [file.uri]: rename(file, position, newName) },
  })),
);
connection.languages.semanticTokens.on((params) => serve(semanticTokens)(params) ?? { data: [] });

setInterval(refreshSchemas, SCHEMA_POLL).unref();
texts.listen(connection);
connection.listen();

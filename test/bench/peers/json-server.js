// vscode-json-languageservice behind the same protocol library as our server. Usage: json-server.js SCHEMA
import { readFileSync } from "node:fs";
import { getLanguageService } from "vscode-json-languageservice";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createConnection, TextDocuments } from "vscode-languageserver/node";

const service = getLanguageService({});
const schema = JSON.parse(readFileSync(process.argv[2], "utf8"));
service.configure({ schemas: [{ uri: "file:///schema.json", fileMatch: ["*.json"], schema }] });

const connection = createConnection(process.stdin, process.stdout);
const texts = new TextDocuments(TextDocument);
connection.onInitialize(() => ({ capabilities: { textDocumentSync: 1 } }));
texts.onDidChangeContent(async ({ document }) => {
  const diagnostics = await service.doValidation(document, service.parseJSONDocument(document));
  await connection.sendDiagnostics({ uri: document.uri, diagnostics });
});
texts.listen(connection);
connection.listen();

import { spawn } from "node:child_process";
import {
  createMessageConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from "vscode-languageserver/node";

/** Starts a language server, and talks to it as an editor would. The tests and the benchmark use it. */
export async function startServer(
  program,
  args,
  { capabilities = {}, rootUri = null, initializes = true, initializationOptions } = {},
) {
  const server = spawn(program, args, { stdio: ["pipe", "pipe", "ignore"], timeout: 600_000 });
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  );
  let waiters = [];
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    const due = waiters.filter(
      ({ uri, accepts }) => uri === params.uri && accepts(params.diagnostics),
    );
    waiters = waiters.filter((waiter) => !due.includes(waiter));
    for (const { resolve } of due) resolve(params.diagnostics);
  });
  connection.onRequest(() => null);
  connection.listen();
  const initialized =
    initializes &&
    (await connection.sendRequest("initialize", {
      processId: process.pid,
      rootUri,
      capabilities,
      initializationOptions,
    }));
  if (initializes) await connection.sendNotification("initialized", {});

  /** The next diagnostics of `uri` that `accepts` takes. */
  const published = (uri, accepts = () => true) =>
    new Promise((resolve) => waiters.push({ uri, accepts, resolve }));
  const notify = (method, params, accepts) => {
    const diagnostics = published(params.textDocument.uri, accepts);
    void connection.sendNotification(`textDocument/${method}`, params);
    return diagnostics;
  };
  let version = 0;
  return {
    server,
    connection,
    capabilities: initialized.capabilities,
    published,
    open: (uri, text, languageId = "header-config") =>
      notify("didOpen", { textDocument: { uri, languageId, version: ++version, text } }),
    change: (uri, change, accepts) =>
      notify(
        "didChange",
        { textDocument: { uri, version: ++version }, contentChanges: [change] },
        accepts,
      ),
    close: (uri) => notify("didClose", { textDocument: { uri } }),
    ask: (method, uri, params) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params }),
    stop() {
      connection.dispose();
      server.kill();
    },
  };
}

// Run it with: APP_SERVER__PORT=3000 node docs/examples/server/server.mjs
import { createServer } from "node:http";
import { ConfigError } from "header-config";
import { loadConfig } from "header-config/node";
import settings from "./settings.mjs";

const { config, originOf } = await loadConfig(settings).catch((error) => {
  if (!(error instanceof ConfigError)) throw error;
  console.error(error.message);
  process.exit(1);
});

const server = createServer((request, response) => {
  const allowed = config.Server["allowed-methods"];
  if (!allowed.includes(request.method)) {
    response.writeHead(405, { Allow: allowed.join(", ") }).end();
    return;
  }
  const { text, shout } = config.Greeting;
  response.writeHead(200, { "Content-Type": "text/plain; charset=utf-8" });
  response.end(`${shout ? text.toUpperCase() : text}\n`);
});

server.listen(config.Server.port, "127.0.0.1", () => {
  const origin = originOf("Server:port");
  const source = origin.type === "env" ? origin.name : origin.filename;
  console.log(`Listening on http://127.0.0.1:${server.address().port} (port from ${source})`);
});

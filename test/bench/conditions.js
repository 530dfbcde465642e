// The time from an edit to its diagnostics under a schema of 40 conditions, on the same settings.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { stringify } from "../../dist/index.js";
import { startServer } from "../support/language-client.js";
import { OUR_SERVER, timeEdits } from "./editing.js";

const KINDS = Array.from({ length: 40 }, (_, n) => `kind${n}`);
const keysOf = (kind) => Array.from({ length: 7 }, (_, n) => `${kind}_setting${n}`);
const each = (keys, value) => Object.fromEntries(keys.map((key) => [key, value]));

const service = {
  type: "object",
  properties: { type: { enum: KINDS } },
  allOf: KINDS.map((kind) => ({
    if: { properties: { type: { const: kind } } },
    then: { properties: each(keysOf(kind), { type: "integer", maximum: 1000 }) },
  })),
};
const settings = Object.fromEntries(
  Array.from({ length: 100 }, (_, n) => {
    const type = KINDS[n % KINDS.length];
    return [`Service${n}`, { type, ...each(keysOf(type), 1) }];
  }),
);

export async function conditionsTime(which, folder) {
  const schema = join(folder, "conditions.json");
  writeFileSync(schema, JSON.stringify({ type: "object", additionalProperties: service }));
  const isOurs = which === "ours";
  const text = isOurs
    ? `<!-- header-config schema=conditions.json -->\n${stringify(settings)}`
    : JSON.stringify(settings, null, 2);
  const lines = text.split("\n");
  // The last key of a section has no comma after it in JSON.
  const line = lines.findIndex(
    (one, index) => index > lines.length / 2 && one.includes("setting6"),
  );
  const peer = [fileURLToPath(new URL("peers/json-server.js", import.meta.url)), schema];
  const client = await startServer(process.execPath, isOurs ? OUR_SERVER : peer);
  const uri = pathToFileURL(join(folder, isOurs ? "config.md" : "config.json")).href;
  return timeEdits(client, { uri, language: isOurs ? "header-config" : "json", lines, line });
}

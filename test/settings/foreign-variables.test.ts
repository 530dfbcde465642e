import { expect, test } from "vitest";
import { z } from "zod";
import { folderWith } from "../support/command.js";
import { failure } from "../support/diagnostics.js";
import { load } from "../support/load.js";

const NO_PREFIX = { env: { prefix: "" } };

test("with no prefix, variables that the schema has no use for are ignored, even by a strict object", () => {
  const schema = z.strictObject({ port: z.int(), User: z.strictObject({ name: z.string() }) });
  const source = {
    PORT: "1",
    http_proxy: "a",
    HTTP_PROXY: "b",
    USER: "root",
    PORT__X: "1",
    A: "",
    A__B: "",
  };
  expect(load(schema, ["# User\nname n"], source, NO_PREFIX)).toMatchObject({
    config: { port: 1, User: { name: "n" } },
    warnings: [],
  });
});

test("with no prefix, a section is still set by JSON, or by a file that holds it", () => {
  const schema = z.object({ Db: z.object({ port: z.int() }) });
  const json = '{"port": 1}';
  const options = { env: { prefix: "", fileSuffix: "_FILE" } };
  for (const source of [{ DB: json }, { DB_FILE: folderWith({ json }).path("json") }])
    expect(load(schema, ["# Db"], source, options).config).toEqual({ Db: { port: 1 } });
});

test.each([
  ["DB__POOL_MAX", ["unused-setting"]],
  ["PG__POOL_MAX", []],
])("with no prefix, only a name that nearly spells a key is reported: %s", (name, codes) => {
  const Db = z.object({ Pool: z.object({ max: z.int() }) });
  const schema = z.object({ Db, $: z.lazy(() => schema) }).partial();
  expect(load(schema, [], { [name]: "1" }, NO_PREFIX).codes).toEqual(codes);
});

test("two spellings of a variable that is used conflict only if they differ", () => {
  const proxy = (HTTP_PROXY) =>
    load(z.object({ httpProxy: z.string() }), [], { http_proxy: "a", HTTP_PROXY }, NO_PREFIX);
  expect(proxy("a").config).toEqual({ httpProxy: "a" });
  expect(failure(() => proxy("b")).code).toBe("duplicate-key");
});

const links = (service, protocol = "TCP") => ({
  [`${service}_SERVICE_HOST`]: "10.0.0.1",
  [`${service}_SERVICE_PORT`]: "80",
  [`${service}_SERVICE_PORT_HTTP`]: "80",
  [`${service}_PORT`]: `${protocol.toLowerCase()}://10.0.0.1:80`,
  [`${service}_PORT_80_${protocol}`]: `${protocol.toLowerCase()}://10.0.0.1:80`,
  [`${service}_PORT_80_${protocol}_PROTO`]: protocol.toLowerCase(),
  [`${service}_PORT_80_${protocol}_PORT`]: "80",
  [`${service}_PORT_80_${protocol}_ADDR`]: "10.0.0.1",
});
const schema = z
  .strictObject({ port: z.int(), serviceHost: z.string(), dbServiceHost: z.string() })
  .extend({ dbPort: z.int(), portName: z.string() })
  .partial();

test.each([
  [links("APP"), { port: 1 }],
  [{ ...links("APP"), APP_PORT_80_TCP: undefined }, { port: 1 }],
  ...["TCP", "UDP", "SCTP"].map((kind) => [{ ...links("APP", kind), APP_PORT: "2" }, { port: 2 }]),
  [
    { ...links("APP"), APP_PORT_NAME: "web" },
    { port: 1, portName: "web" },
  ],
  [
    { ...links("APP"), APP_SERVICE_HOST: "mine" },
    { port: 1, serviceHost: "mine" },
  ],
  [links("APP_DB"), { port: 1, dbServiceHost: "10.0.0.1" }],
])("the variables of a Kubernetes Service are skipped with one warning (%#)", (source, config) => {
  const loaded = load(schema, ["port 1"], source);
  expect(loaded.config).toEqual(config);
  expect(loaded.warnings).toMatchObject([
    { code: "unused-setting", hint: expect.stringContaining("enableServiceLinks") },
  ]);
});

test("the warning names the Service as its manifest does", () => {
  expect(load(schema, [], links("APP_DB")).warnings[0].message).toContain('"app-db"');
});

test.each([
  [
    { APP_SERVICE_HOST: "h", APP_PORT: "2" },
    { service_host: "h", port: "2" },
  ],
  [{ APP_PORT: "tcp://10.0.0.1:80" }, { port: "tcp://10.0.0.1:80" }],
  [{ APP_SERVICE_PORT: "80" }, { service_port: "80" }],
])("%j only looks like them, and is read", (source, config) => {
  expect(load(z.looseObject({}), [], source)).toMatchObject({ config, warnings: [] });
});

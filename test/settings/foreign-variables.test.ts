import { expect, test } from "vitest";
import { z } from "zod";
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

test("two spellings of a variable that is used conflict only if they differ", () => {
  const proxy = (HTTP_PROXY) =>
    load(z.object({ httpProxy: z.string() }), [], { http_proxy: "a", HTTP_PROXY }, NO_PREFIX);
  expect(proxy("a").config).toEqual({ httpProxy: "a" });
  expect(failure(() => proxy("b")).code).toBe("duplicate-key");
});

const links = (service) => ({
  [`${service}_SERVICE_HOST`]: "10.0.0.1",
  [`${service}_SERVICE_PORT`]: "80",
  [`${service}_SERVICE_PORT_HTTP`]: "80",
  [`${service}_PORT`]: "tcp://10.0.0.1:80",
  [`${service}_PORT_80_TCP`]: "tcp://10.0.0.1:80",
  [`${service}_PORT_80_TCP_PROTO`]: "tcp",
  [`${service}_PORT_80_TCP_PORT`]: "80",
  [`${service}_PORT_80_TCP_ADDR`]: "10.0.0.1",
});
const schema = z
  .strictObject({ port: z.int(), serviceHost: z.string(), dbServiceHost: z.string() })
  .partial();

test.each([
  [links("APP"), { port: 1 }],
  [{ ...links("APP"), APP_PORT: "2" }, { port: 2 }],
  [
    { ...links("APP"), APP_SERVICE_HOST: "mine" },
    { port: 1, serviceHost: "mine" },
  ],
  [links("APP_DB"), { port: 1, dbServiceHost: "10.0.0.1" }],
])("the variables of a Kubernetes Service are skipped with one warning (%#)", (source, config) => {
  const loaded = load(schema, ["port 1"], source);
  expect(loaded.config).toEqual(config);
  expect(loaded.warnings).toMatchObject([{ hint: expect.stringContaining("enableServiceLinks") }]);
});

test("a variable that only looks like one of them is read", () => {
  expect(load(schema, [], { APP_SERVICE_HOST: "h", APP_PORT: "2" })).toMatchObject({
    config: { serviceHost: "h", port: 2 },
    warnings: [],
  });
});

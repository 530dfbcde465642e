import { expect, test } from "vitest";
import { z } from "zod";
import { removeKey, validate } from "../../../src/index.js";
import { failure } from "../../support/diagnostics.js";

const long = "k".repeat(127);

test.each([
  ["ID", "id", "id"],
  ["ix", "id", undefined],
  ["tsl", "tls", "tls"],
  ["hots", "post host", "host"],
  ["hxst", "host", "host"],
  ["hst", "host", "host"],
  ["hoost", "host", "host"],
  ["hosts", "host", "host"],
  ["hxyt", "host", undefined],
  ["hsxt", "host", undefined],
  ["hxot", "host", undefined],
  ["dxbxg", "debug", undefined],
  ["rxtrxs", "retrys", "retrys"],
  ["tmeot", "timeout", undefined],
  ["timeuot", "timeouts timeout", "timeout"],
  ["itmeuot", "timeout", "timeout"],
  ["itmeuotx", "timeout", undefined],
  ["Port", "ports port", "port"],
  ["M_A_X_SIZE", "M_A_X_SIZES max-size", "max-size"],
  ["Größe", "grüße größe", "größe"],
  ["д_а_", "да", "да"],
  ["a.b", "#a b", "a:b"],
  ["db:prot", "#Db port #db port", "db:port"],
  ["да", "не", undefined],
  [`${long}a`, `${long}b`, `${long.slice(0, 120)}…`],
  [`${long}aa`, `${long}ab`, undefined],
])("%s among %s is taken for %s", (wanted, names, meant) => {
  const { diagnostics } = failure(() => removeKey(names.replaceAll(" ", "\n"), wanted));
  expect(diagnostics[0].hint).toBe(meant && `did you mean "${meant}"?`);
});

test("a missing key is pointed to a short one that differs in case alone", () => {
  const { diagnostics } = failure(() => validate("ID 1", z.object({ id: z.string() })));
  expect(diagnostics[0].hint).toContain('"ID"');
});

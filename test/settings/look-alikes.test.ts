import { expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod-3";
import { spelledOut } from "../../src/core/text/quote.js";
import { validate } from "../../src/index.js";
import { loadConfigSync } from "../../src/node.js";
import { failure } from "../support/diagnostics.js";

test.each([
  ["Am\u00e9lie", "Ame\u0301lie"],
  ["e\u0301", "\u00e9"],
  ["\ud55c\uae00", "\ud55c\uae00".normalize("NFD")],
  ["Web Server", "Web\u00a0Server"],
  ["on", "o\u200dn"],
])("a hint shows how %j differs from what looks the same", (meant, given) => {
  const hintFor = (meant, given) =>
    spelledOut(`did you mean "${meant}", which looks the same as "${given}"?`);
  for (const library of [z, z3]) {
    const choice = library.object({ k: library.enum([meant, "other"]) });
    expect(failure(() => validate(`k ${given}`, choice)).diagnostics[0].hint).toBe(
      hintFor(meant, given),
    );
  }

  const section = z.object({ k: z.string() });
  const text = `# ${given}\nk a`;
  const [missing] = failure(() => validate(text, z.object({ [meant]: section }))).diagnostics;
  expect(missing.message).toBe(spelledOut(`"${meant}" is missing`));
  expect(missing.hint).toContain(spelledOut(`there is a "${given}"`));
  const strict = z.strictObject({ [meant]: section.optional() });
  expect(failure(() => validate(text, strict)).diagnostics[0].hint).toBe(hintFor(meant, given));

  const hints = [];
  const onWarning = ({ hint }) => hints.push(hint);
  const schema = z.object({ [meant]: z.string().optional() });
  loadConfigSync({ schema, overrides: { [given]: "a" }, onWarning });
  expect(hints).toEqual([hintFor(meant, given)]);
});

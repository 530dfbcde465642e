// What one step writes, the next must read as it was meant.
import { isDeepStrictEqual, parseEnv } from "node:util";
import { parse as dotenv } from "dotenv";
import fc from "fast-check";
import ini from "ini";
import * as toml from "smol-toml";
import { describe, expect, test } from "vitest";
import * as yaml from "yaml";
import { resolveOptions } from "../../src/core/source/options.js";
import {
  applyEdits,
  ConfigError,
  fixesFor,
  format,
  parse,
  removeKey,
  removeSection,
  renameKey,
  renameSection,
  setValue,
  stringify,
  toFlatMap,
  validate,
} from "../../src/index.js";
import { fixText } from "../../src/tools/convert/fix-text.js";
import { convert } from "../../src/tools/convert/index.js";
import { search } from "../support/thorough.js";
import { attempt } from "./reading.js";

const settings = search(200);
const check = (...args) => fc.assert(fc.property(...args), settings);
const oneOf = fc.constantFrom;

const string = oneOf(
  ...["x", "a b", "", " x", "a\nb", "a, b", "80", "007", "true", "no", "null", "${HOME}", "$x"],
  ...['["a"]', "{}", "[a, b]", '"q"', "it's", "a # b", "#f00", "a;b", "= x", "x -->", "```", "- a"],
  ...["C:\\new", "100%%", "{{ x }}"],
);
const listOf = (item) => fc.array(item, { maxLength: 3 });
const arrayOf = (type) => ({ type: "array", items: { type } });

/** For each key, its JSON Schema and values that fit it. It has that type in every section. */
const KINDS = {
  text: [{ type: "string" }, string],
  port: [{ type: "number" }, oneOf(0, 80, -1.5)],
  debug: [{ type: "boolean" }, fc.boolean()],
  nullable: [{ type: ["string", "null"] }, fc.option(string)],
  either: [{ type: ["string", "number", "boolean"] }, fc.oneof(string, oneOf(80, true))],
  hosts: [arrayOf("string"), listOf(string)],
  slots: [arrayOf(["string", "null"]), listOf(fc.option(string))],
  some: [{ anyOf: [{ type: "string" }, arrayOf("string")] }, fc.oneof(string, listOf(string))],
};
const KEYS = Object.keys(KINDS);
const TITLES = ["Db", "Web Server", "Settings for the mail server", "a = b", "C #"];
const coerce = {
  type: "object",
  // `renameKey` adds an "s".
  properties: Object.fromEntries(KEYS.flatMap((k) => [k, `${k}s`].map((n) => [n, KINDS[k][0]]))),
  additionalProperties: { $ref: "#" },
};
/** It refuses nothing, so that one bad value does not hide the others. */
const anything = { "~standard": { version: 1, vendor: "test", validate: (value) => ({ value }) } };

function flatten(data, prefix = "") {
  return Object.entries(data).flatMap(([name, value]) =>
    value && typeof value === "object" && !(name.replace(/s$/, "") in KINDS || name in KINDS)
      ? flatten(value, `${prefix}${name}:`)
      : [[prefix + name, value]],
  );
}

/** The typed value of each flat key, and the codes of the warnings. */
function load(text) {
  const codes = [];
  const data = validate(text, anything, { coerce, onWarning: ({ code }) => codes.push(code) });
  return { values: Object.fromEntries(flatten(data)), codes };
}

/** The items of `after` that `before` lacks, or has fewer of. */
function added(before, after) {
  const left = [...before];
  return [...after].filter((item) => !left.includes(item) || !left.splice(left.indexOf(item), 1));
}

const oneLine = string.map((text) => text.replace("\n", " "));
const spelling = fc.oneof(
  { weight: 3, arbitrary: oneLine.map((text) => ` ${text}`) },
  fc.tuple(oneOf("", "list", "json"), string).map(([info, text]) => `\n~~~${info}\n${text}\n~~~`),
  oneOf("\n```\n<<<<<<< a\n=======\n>>>>>>> b\n```", ""),
);
const block = fc.oneof(
  { weight: 4, arbitrary: fc.tuple(oneOf(...KEYS), spelling).map((parts) => parts.join("")) },
  fc
    .tuple(oneOf("# ?", "## ?", "#?", "\n?\n===", "\n?\n---"), oneOf(...TITLES))
    .map(([style, title]) => style.replace("?", title)),
  oneOf("", "<!-- why -->", "\n---", "<!-- header-config schema=a.json -->"),
);
const fileOf = (blocks) =>
  fc
    .tuple(fc.array(fc.tuple(oneOf("", "", "  "), blocks), { maxLength: 7 }), oneOf("\n", "\r\n"))
    .map(([parts, ending]) =>
      parts.flatMap(([indent, text]) => text.split("\n").map((line) => indent + line)).join(ending),
    );
const file = fileOf(block).filter((text) => !(attempt(() => load(text)) instanceof ConfigError));

const section = fc.record(Object.fromEntries(KEYS.map((key) => [key, KINDS[key][1]])), {
  requiredKeys: [],
  noNullPrototype: true,
});
const data = fc
  .tuple(section, oneOf(...TITLES.slice(0, -1)), section)
  .map(([top, title, below]) => ({ ...top, [title]: below }));

test("format keeps every typed value, and adds no warning", () => {
  check(file, (text) => {
    const [before, after] = [load(text), load(format(text))];
    expect(after.values).toEqual(before.values);
    expect(added(before.codes, after.codes)).toEqual([]);
    expect(format(format(text))).toBe(format(text));
  });
});

test("what stringify writes loads as the same data, with no warning", () => {
  // As `toObject` gives every number as a string, `stringify` writes "80" and 80 alike.
  const alike = ([key, value]) => [key, key.endsWith("either") ? String(value) : value];
  check(data, (given) => {
    const { values, codes } = load(stringify(given));
    expect(Object.fromEntries(Object.entries(values).map(alike))).toEqual(
      Object.fromEntries(flatten(given).map(alike)),
    );
    expect(codes).toEqual([]);
  });
});

describe("a conversion loads as the same data with no warning, or has a note", () => {
  const setting = oneOf(...KEYS).chain((key) => fc.tuple(fc.constant(key), KINDS[key][1]));
  const quoted = (text) => `'${text}'`;

  test.each([
    ["json", JSON.stringify],
    ["yaml", yaml.stringify],
    ["toml", toml.stringify],
  ])("%s", (from, write) => {
    check(section, setting, oneOf(...TITLES.slice(0, -1)), (others, [key, value], title) => {
      const fits = (item) => from !== "toml" || ![item].flat().includes(null);
      fc.pre(fits(value));
      const converted = (source) => convert(write(source), from, resolveOptions());
      const alone = converted({ [key]: value });
      fc.pre(alone.notes.length === 0);
      expect(load(alone.text).codes).toEqual([]);
      const top = Object.fromEntries(Object.entries(others).filter(([, item]) => fits(item)));
      const { text, notes } = converted({ ...top, [title]: { [key]: value } });
      const { values, codes } = load(text);
      expect(values[`${title}:${key}`]).toEqual(value);
      if (notes.length === 0) expect(codes).toEqual([]);
    });
  });

  test.each(["env", "ini"])("%s, whose quoted values are strings", (from) => {
    const value = oneLine.filter((text) => !text.includes("'"));
    check(oneOf("text", "nullable"), value, (key, text) => {
      const result = convert(`${key}=${quoted(text)}`, from, resolveOptions());
      const { values, codes } = load(result.text);
      expect(values).toEqual({ [key]: text });
      expect(codes.length).toBeLessThanOrEqual(result.notes.length);
    });
  });
});

describe("an edit keeps every other typed value, and adds no warning", () => {
  const flatKey = ({ path, key }) => [...path, key].join(":");
  const where = (values, test) => Object.fromEntries(Object.entries(values).filter(test));

  /** `edit` is given a node of the file, and gives the new text and the values that it should have. */
  function checkEdit(type, operand, edit) {
    check(file, fc.nat(), operand, (text, n, given) => {
      const nodes = parse(text).children.filter((node) => node.type === type);
      fc.pre(nodes.length > 0);
      const before = load(text);
      const step = attempt(() => edit(text, nodes[n % nodes.length], before.values, given));
      fc.pre(!(step instanceof ConfigError));
      const after = load(step.text);
      expect(where(after.values, ([key]) => key !== step.target)).toEqual(step.values);
      expect(added([...before.codes, ...(step.mayDraw ?? [])], after.codes)).toEqual([]);
    });
  }

  test("setValue", () => {
    const place = fc.tuple(listOf(oneOf(...TITLES)), oneOf(undefined, ...KEYS), string);
    checkEdit("entry", place, (text, entry, values, [path, key, value]) => {
      const parts = key ? [...path, key] : [...entry.path, entry.key];
      const target = parts.join(":");
      const result = setValue(text, parts, value);
      expect(toFlatMap(result).get(target)).toBe(value);
      // The value is a text like any in the file, and only the schema can tell that it is unclear.
      const mayDraw = ["ambiguous-value"];
      // The blank lines above new headers can make the older ones, which have none, stand out.
      const cramped = parse(result).diagnostics.filter(({ message }) => /blank line/.test(message));
      mayDraw.push(...cramped.map(({ code }) => code));
      return {
        text: result,
        target,
        mayDraw,
        values: where(values, ([other]) => other !== target),
      };
    });
  });

  test("removeKey", () => {
    checkEdit("entry", fc.constant(0), (text, entry, values) => ({
      text: removeKey(text, [...entry.path, entry.key]),
      values: where(values, ([key]) => key !== flatKey(entry)),
    }));
  });

  test("removeSection", () => {
    checkEdit("header", fc.constant(0), (text, { path }, values) => ({
      text: removeSection(text, path),
      values: where(values, ([key]) => !key.startsWith(flatKey({ path, key: "" }))),
    }));
  });

  test("renameKey", () => {
    checkEdit("entry", fc.constant(0), (text, entry, values) => ({
      text: renameKey(text, [...entry.path, entry.key], `${entry.key}s`),
      values: Object.fromEntries(
        Object.entries(values).map(([key, value]) => [
          key === flatKey(entry) ? `${key}s` : key,
          value,
        ]),
      ),
    }));
  });

  test("renameSection", () => {
    checkEdit("header", oneOf("Cache", "This is the cache."), (text, { path }, values, title) => {
      const [from, to] = [path, path.with(-1, title)].map((path) => flatKey({ path, key: "" }));
      const moved = (key) => (key.startsWith(from) ? to + key.slice(from.length) : key);
      return {
        text: renameSection(text, path, title),
        // The title is the caller's, and the header keeps its anchor, or its lack of one.
        mayDraw: parse(text).children.map(() => "suspicious-header"),
        values: Object.fromEntries(Object.entries(values).map(([k, value]) => [moved(k), value])),
      };
    });
  });
});

const written = fc
  .array(
    oneOf(
      ...["x", "0", "null", " ", " ", "#", " # c", ";", " ; c", "\\", "\\n", "%%", "=", "`"],
      ...['"', "'", '"x"', "'x'", '""', '"null"', '"p\\\\q"', " <!-- c -->", " -->", "${A}"],
    ),
    { maxLength: 4 },
  )
  .map((pieces) => pieces.join(""));

describe("a first fix", () => {
  const foreign = fc.oneof(
    {
      weight: 3,
      arbitrary: fc
        .tuple(oneOf("", "", "export "), oneOf(...KEYS), oneOf("=", " = ", ": ", " "), written)
        .map((parts) => parts.join("")),
    },
    oneOf("[Db]", "[Db] ; c", "; c", "// c", "hosts:\n- a\n- 'null'", 'text="a\nb" # c'),
    oneOf("# This is all.", "#port 80", "# Db <!-- c -->", "# Db {#a b}", "### Deep", "#"),
    oneOf("<!-- c --> text x", "<!-- c", "# Db {#a}", "Db\n===", "text x -->", "text\n````\nx"),
  );
  const mistaken = fileOf(fc.oneof(block, foreign));
  const diagnosticsOf = (text) => parse(text, { recover: true }).diagnostics;
  const nodesOf = (text, type) =>
    parse(text, { recover: true }).children.filter((node) => node.type === type);

  function checkFirstFixes(assertion) {
    check(mistaken, (text) => {
      for (const diagnostic of diagnosticsOf(text)) {
        const [fix] = fixesFor(diagnostic, text);
        if (fix) assertion(text, applyEdits(text, fix.edits), fix, diagnostic);
      }
    });
  }

  const headersOf = (text) => nodesOf(text, "header").map(({ path, level }) => `${level} ${path}`);
  const changesHeaders = (text, result) => !isDeepStrictEqual(headersOf(text), headersOf(result));

  test("keeps every other typed value, and moves none unless it is about a header", () => {
    checkFirstFixes((text, result, { title, edits }, { code }) => {
      // Its entry is the target, and it is the last.
      if (code === "unclosed-fence") return;
      const isTarget = ({ position: { start, end } }) =>
        edits.some(
          ({ position }) =>
            position.start.offset <= end.offset && start.offset <= position.end.offset,
        );
      const mayMove = changesHeaders(text, result);
      // The file may have errors, so each entry is loaded on its own.
      const typed =
        (text) =>
        ({ path, position: { start, end } }) => {
          const { values } = attempt(() =>
            load(text.slice(start.offset - start.column + 1, end.offset)),
          );
          return JSON.stringify([mayMove || path, values]);
        };
      const others = nodesOf(text, "entry").filter((entry) => !isTarget(entry));
      const after = nodesOf(result, "entry").map(typed(result));
      expect(added(after, others.map(typed(text))), title).toEqual([]);
    });
  });

  test("adds no diagnostic, but for what the mistake had hidden", () => {
    const codes = (text) => diagnosticsOf(text).map(({ code }) => code);
    checkFirstFixes((text, result, { title }, { code }) => {
      // What was within or behind a comment has not been read before.
      if (code.endsWith("-comment")) return;
      // A header is judged by those around it, and one that becomes an entry is judged as an entry.
      const hidden = changesHeaders(text, result)
        ? /^(?:duplicate-|suspicious-|level-skipped|foreign-syntax)/
        : /^duplicate-key/;
      const fresh = added(codes(text), codes(result)).filter((code) => !hidden.test(code));
      expect(fresh, title).toEqual([]);
    });
  });

  test("loses no character but the syntax that it names", () => {
    const SYNTAX = [
      [/^Write it as "key value"|quoted lines/, /[=:"'#;\\]/],
      [/quotes/, /["'#;]/],
      [/comment|header/, /[#;/[\]]/],
      [/items/, /[-*:="']/],
      [/-->|level|Underline|anchor/, /[-#>]/],
    ];
    checkFirstFixes((text, result, { title }, { code }) => {
      if (code === "duplicate-key" || code === "duplicate-section" || code === "merge-conflict")
        return;
      const syntax = SYNTAX.find(([named]) => named.test(title))?.[1];
      const characters = (text) => text.replace(/export |\\n|\s/g, "");
      const lost = added(result, characters(text)).filter((sign) => !syntax?.test(sign));
      expect(lost, title).toEqual([]);
    });
  });
});

test("check --fix gives a line one reading in any file, and it is that of other programs", () => {
  const FILES = [
    ["a.md", "?"],
    ["a.md", "?\nport 80"],
    ["a.md", "?\n[db]\nport = 80"],
    [".env", "# Why\n?"],
    ["a.ini", "?"],
  ];
  let fixed = 0;
  check(oneOf("=", " = "), written, (sign, value) => {
    const line = `A${sign}${value}`;
    const readings = FILES.map(([filename, around]) => {
      const { text } = fixText(
        around.replace("?", () => line),
        resolveOptions({ filename }),
      );
      const entry = parse(text, { recover: true }).children.find(({ key }) => key === "A");
      return text.includes(line) ? undefined : { value: entry.value, isFenced: !!entry.fenceStart };
    });
    const [first] = readings;
    expect(readings.filter((reading) => !isDeepStrictEqual(reading, first))).toEqual([]);
    if (!first) return;
    fixed++;
    expect([dotenv(line).A, parseEnv(line).A]).toEqual([first.value, first.value]);
    // It keeps quotes that a comment follows, and reads JSON within single quotes.
    if (!/["']|null/.test(value)) expect(ini.parse(line).A).toBe(first.value);
  });
  expect(fixed).toBeGreaterThan(settings.numRuns / 5);
});

import { expect, test } from "vitest";
import { format, parse } from "../../src/index.js";
import { failure } from "../support/diagnostics.js";

test.each([
  [" \n\n", ""],
  ["\n\n  a   b  c \n\n\n\td", "a b  c\n\nd\n"],
  ["A < #a >\n===\nk\n##B ##\n###\n", "# A {#a}\n\nk\n\n## B\n\n###\n"],
  ["\ufeffa\r\n <!-- x\n  y --> \rb", "\ufeffa\r\n<!-- x\r\n  y -->\r\nb\r\n"],
  [" k\n\n\n  ~~~ x \n   a \n\n\n  b\n ~~~~\n ---", "k\n\n~~~ x\n a \n\n\nb\n~~~~\n---\n"],
  [" # a # ##\n# b {#c} #", "# a # ##\n\n# b {#c} #\n"],
  [" a # \n ==", "a #\n==\n"],
  ["\n<!-- header-config schema=a.json -->", "<!-- header-config schema=a.json -->\n"],
  ["# Db\nRead Replica\n---", "# Db\n\n## Read Replica\n"],
  ["Db\n===\nread replica\n---", "# Db\n\n## read replica\n"],
  ["This is it. {#a}\n===", "# This is it. {#a}\n"],
  ["#Mail\n\nC #\n---", "# Mail\n\nC #\n---\n"],
  ["Db\n===\n## This is it.", "# Db\n\n## This is it.\n"],
  ["k\n<!-- a\rb -->", "k\n<!-- a\nb -->\n"],
  [" k <<<<<<<\n <j", "k <<<<<<<\n<j\n"],
  ["k\n ```\n ```\nj\n ```\n\n ```", "k\n```\n```\nj\n```\n\n```\n"],
])("format changes only the layout: %j", (text, result) => {
  expect(format(text)).toBe(result);
});

test.each([
  "Settings for the mail server\n===\n\nhost a\n",
  "Mail\n===\n\nSettings for the mail server\n---\n",
  "Mail\n===\n\nC #\n---\n",
  "\ufeff <<<<<<< a\n",
  "\ufeff<<<<<<< a\n",
  "k\n\ufeff<<<<<<< a\n\n=======\n\n>>>>>>> b\n",
  "k\n  ```\n  <<<<<<< a\n  =======\n  >>>>>>> b\n  ```\n",
])("%j stays, because the canonical layout could draw a diagnostic", (text) => {
  expect(format(text)).toBe(text);
});

test.each(["port 80", "Port 22", "debug", "logLevel INFO"])(
  "%j above dashes keeps its warning",
  (line) => {
    const { diagnostics } = parse(format(`# Web\n${line}\n---\nhost a`));
    expect(diagnostics.map(({ code }) => code)).toEqual(["suspicious-underline"]);
  },
);

// `c` stands for a comment.
test.each([
  ["# A\nx 1\nc\n# B", "# A\n\nx 1\n\nc\n\n# B\n"],
  ["c\nc\n# A\nx 1", "c\nc\n# A\n\nx 1\n"],
  ["# A\nc\n\n# B\nc\nx 1", "# A\nc\n\n# B\n\nc\nx 1\n"],
  ["c\n\nc\n# A", "c\n\nc\n\n# A\n"],
  ["<!-- header-config -->\n# A", "<!-- header-config -->\n\n# A\n"],
  ["\n<!-- header-config -->\n# A", "<!-- header-config -->\n\n# A\n"],
])("each comment of %j stays with its node", (...texts) => {
  const [text, result] = texts.map((one) => one.replace(/\bc\b/g, "<!-- c -->"));
  expect(format(text)).toBe(result);
});

test("refuses a text with errors", () => {
  expect(failure(() => format("## A")).code).toBe("level-skipped");
});

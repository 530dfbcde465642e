import fc from "fast-check";
import { parse } from "../../src/core.js";

const joined = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((list) => list.join(""));

export const TOKENS = [
  ...["\n", "\n", "\n", "\n", "\r\n", "\r", " ", " ", " ", "\t", "\u00a0", "\ufeff"],
  ...["a", "a", "b", "k v", ":", "é", "😀", "\ud800", "\0", "1."],
  ...[
    "#",
    "#",
    "##",
    "# a",
    "{#",
    "<#",
    "}",
    ">",
    " {#a}",
    "=",
    "-",
    "---",
    "===",
    "`",
    "```",
    "~~~",
  ],
  ...["<!--", "-->"],
];

/** Any text, but mostly made of what means something to the grammar. */
export const anyText = fc.oneof(
  { weight: 9, arbitrary: joined(TOKENS, 30) },
  { weight: 1, arbitrary: fc.string({ unit: "binary" }) },
);

/** A would-be key, title or value. */
export const anyName = fc.oneof(joined(["a", "b", "c"], 2), joined(TOKENS, 4));

/** A file of so few names that they often meet: `a:b` and `b` under `# a` are one flat key. */
export const clashingFile = fc
  .array(
    fc.tuple(
      fc.constantFrom("", "", "", "# ", "# ", "## "),
      fc.constantFrom("a", "b", "a:b", "b:b", "a:b:b", "ab", "aaab", "__proto__"),
    ),
    { maxLength: 8 },
  )
  .map((lines) =>
    lines.map(([hashes, name], i) => (hashes ? hashes + name : `${name} ${i}`)).join("\n"),
  );

/** A valid file in which comments touch, and do not touch, every kind of node. */
export const commentedFile = fc
  .record({
    mark: fc.constantFrom("", "", "<!-- header-config -->\n"),
    lines: fc.array(
      fc.constantFrom(
        ...["", "", "", "<!-- ? -->", "<!-- ? -->", "<!-- ? -->", "<!--\n? -->", "---"],
        ...["k? v", "k? v", "k?\n~~~\n~~~", "# S?", "# S?", "# a", "## S?", "S?\n==="],
      ),
      { maxLength: 12, size: "max" },
    ),
    ending: fc.constantFrom("\n", "\n", "\r\n"),
    last: fc.constantFrom("\n", ""),
  })
  .map(({ mark, lines, ending, last }) => {
    const body = lines.map((line, index) => line.replace("?", `${index}`)).join("\n");
    return (mark + body + last).replaceAll("\n", ending);
  })
  .filter((text) =>
    parse(text, { recover: true }).diagnostics.every((d) => d.severity !== "error"),
  );

const word = fc.constantFrom("a", "b", "c", "key", "a:b", "x#", "é😀", "__proto__", "1");
const title = fc.oneof(word, fc.constantFrom("a b", "C#", "a # b", "k v"));
const space = fc.constantFrom(" ", " ", "\t", "  ", "\u3000");
const indent = fc.constantFrom("", "", "", "  ", "\t");
const fenceLine = fc.constantFrom("", "x", " y ", "# a", "```", "~~", "<!--", "---");

const block = fc.record({
  indent,
  space,
  trailing: indent,
  blankAbove: fc.constantFrom(false, false, true),
  what: fc.oneof(
    { weight: 4, arbitrary: fc.record({ key: word, value: fc.oneof(title, fc.constant("")) }) },
    {
      weight: 2,
      arbitrary: fc.record({ key: word, lines: fc.array(fenceLine, { maxLength: 3 }) }),
    },
    {
      weight: 4,
      arbitrary: fc.record({
        title,
        step: fc.nat(3),
        style: fc.constantFrom("atx", "tight", "closed", "setext"),
        anchor: fc.constantFrom("", "", "{#?}", "< #? >"),
      }),
    },
    { weight: 1, arbitrary: fc.constantFrom("<!-- a -->", "<!--\n# a\n-->", "<!---->") },
    { weight: 1, arbitrary: fc.constantFrom("---", "=") },
  ),
});

/** A valid file in any style, with the map that it was made from. */
export const validFile = fc
  .record({
    blocks: fc.array(block, { maxLength: 12 }),
    mark: fc.constantFrom("", "", "\ufeff"),
    endings: fc.constantFrom(["\n"], ["\n"], ["\r\n"], ["\r"], ["\n", "\r\n", "\r", "\r\n"]),
    finalNewline: fc.boolean(),
  })
  .map(({ blocks, mark, endings, finalNewline }) => {
    const map = new Map<string, string>();
    const lines: string[] = [];
    let path: string[] = [];
    let belowEntry = false;

    for (const [id, { indent, space, trailing, blankAbove, what }] of blocks.entries()) {
      const add = (line) => lines.push(indent + line + trailing);
      const flatKey = [...path, what.key].join(":");
      if (what.key && map.has(flatKey)) continue;
      const underlines = what.style === "setext" || what === "---" || what === "=";
      if (blankAbove || (belowEntry && underlines)) lines.push("");
      belowEntry = what.value !== undefined;

      if (typeof what === "string") add(what);
      else if (what.lines) {
        map.set(flatKey, what.lines.join("\n"));
        const marker = id % 2 ? "````" : "~~~";
        add(what.key);
        add(`${marker}${id % 3 ? "" : " info"}`);
        lines.push(...what.lines.map((line) => indent + line));
        add(marker);
      } else if (what.key) {
        map.set(flatKey, what.value);
        add(what.key + space + what.value);
      } else {
        path = [...path.slice(0, Math.max(path.length - what.step, 0)), what.title];
        const anchor = what.anchor && space + what.anchor.replace("?", `id${id}`);
        if (what.style === "setext" && path.length <= 2) {
          add(what.title + anchor);
          add(path.length === 1 ? "===" : "-");
        } else {
          const [gap, closing] = [
            what.style === "tight" ? "" : space,
            what.style === "closed" ? " ##" : "",
          ];
          add("#".repeat(path.length) + gap + what.title + closing + anchor);
        }
      }
    }

    let count = 0;
    const text = (lines.join("\n") + (finalNewline ? "\n" : "")).replace(
      /\n/g,
      () => endings[count++ % endings.length],
    );
    return { text: mark + text, map };
  });

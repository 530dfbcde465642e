import fc from "fast-check";
import { afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { decode, parse, toFlatMap } from "../../../src/index.js";
import { failure, summary } from "../../support/diagnostics.js";
import { bytes, utf16be, utf16le, utf8 } from "../../support/encodings.js";

describe.each([
  "# Café\nprice 3 €\nnote\n```\na\n😀\n```\n",
  "# 設定\n名前 値段の上限\n",
  "名前\u3000値\n",
  "имя значение\n",
  "k v",
  "key",
  "имя значение",
])("%j as people save it", (text) => {
  test.each([utf8, utf16le, utf16be])("%o, with any mark and line ending", (encode) => {
    for (const mark of ["", "\ufeff"]) {
      for (const ending of ["\n", "\r\n", "\r"]) {
        const saved = mark + text.replaceAll("\n", ending);
        expect(decode(encode(saved))).toBe(saved);
        expect([...toFlatMap(encode(saved))]).toEqual([...toFlatMap(text)]);
      }
    }
  });
});

test.each([
  ["windows-1252", "\xff\xe9", "ÿé"],
  ["latin1", "\x80", "€"],
  ["koi8-r", "\xc4\xc1", "да"],
  ["shift_jis", "\x93\xfa\x96\x7b", "日本"],
  ["windows-1252", "\xef\xbb\xbf\xc3\xa9", "\ufeffé"],
  ["windows-1252", "\xff\xfe\x0d\x54", "\ufeff名"],
  ["windows-1252", "\xfe\xff\x54\x0d", "\ufeff名"],
  ["windows-1252", "\xef\xbba", "ï»a"],
  ["windows-1252", "\xefa\xbf", "ïa¿"],
  ["windows-1252", "a\xbb\xbf", "a»¿"],
  ["windows-1252", "a\xfe", "aþ"],
  ["windows-1252", "a\xff", "aÿ"],
  ["windows-1252", "\xfea", "þa"],
])("%s %j", (encoding, content, text) => {
  expect(decode(bytes(content), { encoding })).toBe(text);
});

test("windows-1252 follows the Encoding Standard from 0x80 to 0x9F", () => {
  const range = Uint8Array.from({ length: 32 }, (_, i) => 0x80 + i);
  expect(decode(range, { encoding: "windows-1252" })).toBe(
    "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ",
  );
});

test.each([
  ["a legacy byte", bytes("a 1\nb caf\xe9 x\n"), "2:6-2:6"],
  ["a cut character", utf8("é €").subarray(0, -1), "1:3-1:3"],
  ["a byte far in", Buffer.concat([utf8("é€\n".repeat(5000)), bytes("a\xff")]), "5001:2-5001:2"],
  ["half a pair", utf16le("\ufeffk \ud800x"), "1:3-1:3"],
  ["an odd length", utf16be("\ufeffk v").subarray(0, -1), "1:3-1:3"],
])("%s is invalid-encoding", (_name, content, place) => {
  const { diagnostics } = failure(() => decode(content));
  expect(diagnostics.map(summary)).toEqual([`invalid-encoding ${place}`]);
  expect(diagnostics[0].hint).toContain('"encoding"');
  expect(parse(content, { recover: true })).toMatchObject({ children: [], diagnostics });
});

test.each([
  ["k \x8c\x63", /^(k 똠|invalid-encoding 1:3-1:3)$/],
  ["\x8c\x63 v", /^(똠 v|invalid-encoding 1:1-1:1)$/],
])(
  "EUC-KR that the runtime does not know is never read as a control and a letter: %j",
  (content, expected) => {
    const { children, diagnostics } = parse(bytes(content), {
      encoding: "euc-kr",
      recover: true,
    });
    const read = children.map(({ key, value }) => `${key} ${value}`);
    expect([...read, ...diagnostics.map(summary)].join()).toMatch(expected);
  },
);

test.each(["k a\0b\n", "key\0", "k v\n\0\0\0\0", "\0", "k\0\0\0\0\0\0\0", "ab c d \0efgh"])(
  "%j is not taken for UTF-16",
  (text) => {
    expect(decode(utf8(text))).toBe(text);
    expect(failure(() => toFlatMap(utf8(text))).code).toBe("invalid-character");
  },
);

describe("without a TextDecoder", () => {
  // The entry point for Node supplies a decoder, and other tests may have loaded it.
  let core;
  beforeAll(async () => {
    vi.resetModules();
    core = await import("../../../src/core.js");
    vi.resetModules();
  });
  afterEach(() => void vi.unstubAllGlobals());

  test("UTF-8 gives the same text, and the same errors", () => {
    const piece = fc.oneof(
      fc.string({ unit: "binary", maxLength: 3 }).map((text) => [...utf8(text)]),
      fc.array(fc.integer({ min: 0x80, max: 0xfd }), { maxLength: 2 }),
      fc.constantFrom([0xef, 0xbb, 0xbf], [0xed, 0xa0, 0x80], [0xc0, 0x80], [0x25], [0x0a]),
    );
    const sameEitherWay = (pieces) => {
      const read = () =>
        core.parse(Uint8Array.from(pieces.flat()), { recover: true, encoding: "UTF8" });
      vi.unstubAllGlobals();
      const expected = read();
      vi.stubGlobal("TextDecoder", undefined);
      expect(read()).toEqual(expected);
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 4 }), sameEitherWay), { numRuns: 1000 });
  });

  test.each([
    [utf16le("\ufeffk v"), undefined],
    [bytes("k \xe9"), "latin1"],
  ])("another encoding gets an error that names it", (content, encoding) => {
    vi.stubGlobal("TextDecoder", undefined);
    const { code, message } = failure(() => core.decode(content, { encoding }));
    expect([code, message]).toEqual([
      "invalid-encoding",
      expect.stringContaining("no TextDecoder"),
    ]);
  });
});

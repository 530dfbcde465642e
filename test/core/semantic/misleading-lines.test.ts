import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { resolveOptions } from "../../../src/core/source/options.js";
import {
  applyEdits,
  fixesFor,
  formatDiagnostics,
  parse,
  stringify,
  toFlatMap,
} from "../../../src/index.js";
import { fixAll } from "../../../src/write/fixes/fix-all.js";
import { search } from "../../support/thorough.js";

const found = (text) => parse(text, { recover: true }).diagnostics;
const fixed = (text) => fixesFor(found(text)[0], text).map(({ edits }) => applyEdits(text, edits));

/** Each row has a text, what its first fix makes of it, and whether `check --fix` does so too. */
function warnsOf(code, rows) {
  test.each(rows)("%j", (text, result, isSure = false) => {
    expect(found(text).map(({ code, severity }) => [code, severity])[0]).toEqual([code, "warning"]);
    expect(fixed(text)[0]).toBe(result);
    expect(fixAll(text, resolveOptions()).text).toBe(isSure ? result : text);
  });
}

describe("characters that cannot be seen", () => {
  warnsOf("invisible-character", [
    ["\u200b# Db\nhost a", "# Db\nhost a", true],
    ["ï»¿# Db\nhost a", "# Db\nhost a", true],
    ["pass\u200bwo\u00adrd x", "password x", true],
    ["a\u200db x", "ab x", true],
    ["key\u{e0041}\n```\n```", "key\n```\n```", true],
    ["# Db\u200e {#a}", "# Db {#a}", true],
    ["# Web\u00a0Server", "# Web Server", true],
    ["Web\u3000Server\n===", "Web Server\n===", true],
    ["k v\n\x1a", "k v\n", true],
    ["\u200fשם x", "שם x"],
    ["\x1b[?25l\x1b]0;t\x07k\x1b(B\x1b[m v", "k v", true],
    ["porx\bt 80", "porxt 80"],
    ["port\u316480", "port80"],
    ["pw\u200b=a\u200bb", "pw=ab"],
    ["caf\ufffd x", "caf x"],
    ["pass\ufeffword x", "password x"],
    ["token abc\u200b", "token abc"],
    ["url \u202ahttp://a\u202c", "url http://a"],
    ["size 10\u202fMB", "size 10 MB"],
    ["k \x1b[1;31mé\x1b[0m", "k é"],
    ["k é\u2028j 2", "k éj 2"],
    ["k é\x85", "k é"],
    ["k é\ufffd", "k é"],
    ["Am\u00e9lie 1\nAme\u0301lie 2", "Am\u00e9lie 1\nAm\u00e9lie 2"],
    ["# 한\n# \u1112\u1161\u11ab", "# 한\n# 한"],
  ]);

  test("a line separator may have been meant as one", () => {
    expect(fixed("k 1\u2028j 2\r\n")[1]).toBe("k 1\r\nj 2\r\n");
  });

  test.each([
    ["k\u200b", "a zero-width space (U+200B) is read as part of the key", "k\\u200b"],
    ["# a\u00a0b", "a no-break space (U+00A0) is read as part of the title", "# a\\u00a0b"],
    ["k a\u200d", "a zero-width joiner (U+200D) is read as part of the value", "k a\\u200d"],
    ["k\u3164", "an invisible character (U+3164)", "k\\u3164"],
    ["\u00e9\ne\u0301", "looks like an earlier one", "e\\u0301"],
  ])("the message for %j names the character, and the frame shows it", (text, words, line) => {
    expect(found(text)[0].message).toContain(words);
    expect(formatDiagnostics(found(text), text)).toContain(`| ${line}\n`);
  });

  test("every character that Unicode lets a renderer ignore is found", () => {
    const all = Array.from({ length: 0xe1000 }, (_, code) => String.fromCodePoint(code));
    const isMissed = (c) => found(`a${c}b c`).length === 0 || found(`a b${c}c`).length === 0;
    const missed = all.filter((c) => /\p{DI}/u.test(c) && isMissed(c));
    expect(missed).toEqual([]);
  });
});

describe("signs that look like ours, and other languages' habits", () => {
  warnsOf("foreign-syntax", [
    ["＃＃ Db", "## Db"],
    ["Db\n＝＝＝", "Db\n==="],
    ["port： 80", "port 80", true],
    ["key：\n```\n```", "key\n```\n```", true],
    ["port：80", "port 80"],
    ["url：http://a/?b=c", "url http://a/?b=c"],
    ["  host： a", "  host a"],
    ["Db\n———", "Db\n---"],
    ['name "Shop";', 'name "Shop"'],
    ['name "Shop" // a', '<!-- a -->\nname "Shop"'],
    ["sep “, ”", "sep\n```\n, \n```"],
    ...["//", ";", "；", "＃"].map((sign) => [`port 80 ${sign}公开`, "<!-- 公开 -->\nport 80"]),
    ["/*\nk\n/* a\n*/", "<!-- k\n/* a -->"],
    ["/*\nglob src /*\n*/", "<!-- glob src /* -->"],
    ["port＝80", "port 80"],
    ...["＝ ", "：", ": ", ":= ", "=> "].map((sign) => [`port ${sign}80`, "port 80"]),
    ...["“Shop”", "„Shop“", "« Shop »", "»Shop«", "「Shop」", "‘Shop’", '"Shop”'].map((value) => [
      `name ${value}`,
      "name Shop",
    ]),
    ["name “”", "name\n```\n```"],
    ["<!— note —>", "<!-- note -->", true],
    ["<!– note -->", "<!-- note -->", true],
    ["＜！－－ note －－＞", "<!-- note -->", true],
    ["<!—\nport 80\n—>", "<!-- port 80 -->", true],
    ["<!— note\nport 80\n<!-- a -->", "<!-- note -->\nport 80\n<!-- a -->"],
    ["/* note */", "<!-- note -->", true],
    ["/**\n# Db\nport = 80\n*/\nk v", "<!-- # Db\nport = 80 -->\nk v", true],
    ["/* port 80\nhost a */", "<!-- port 80\nhost a -->"],
    ["/* old */ port 80", "<!-- old -->\nport 80"],
    ...["--", "%", "；"].map((sign) => [`${sign} note`, "<!-- note -->"]),
    ...["// a", "//a", "; a", ";a", "＃ a", "/* a */", "<!— a —>"].map((note) => [
      `port 80 ${note}`,
      "<!-- a -->\nport 80",
    ]),
    ["debug // a", "<!-- a -->\ndebug"],
    ["# Db // a", "<!-- a -->\n# Db"],
    ["port 80;", "port 80"],
    ["server {\nport 80\n}", undefined],
    ["http{\n  location /a {\n  }\n};", undefined],
  ]);
});

describe("comments that start with #", () => {
  const spaced = (lines) => `# Jobs\n\n## backup\n${lines}`;
  warnsOf("suspicious-header", [
    [spaced("command x\n# Run hourly\nevery 1"), spaced("command x\n<!-- Run hourly -->\nevery 1")],
    [spaced("\n# Db\n# Primary\nk"), spaced("\n# Db\n<!-- Primary -->\nk")],
    ["a\n\n<!-- b -->\n# B\nk\n# Run it\nj", "a\n\n<!-- b -->\n# B\nk\n<!-- Run it -->\nj"],
    ["#＃ Db", "<!-- ＃ Db -->"],
    ...[
      "זוהי הערה.",
      "هذا تعليق؟",
      "यह टिप्पणी है।",
      "포트를 설정합니다.",
      "端口，默认值",
      "blur: 30px",
      "Docs https://example.com",
    ].map((title) => [`# ${title}`, `<!-- ${title} -->`]),
  ]);
});

test.each([
  "/* /index.html\nglob src/**/\nurl //cdn.example/x\nlist a;b;\nversion =1.2.3",
  "//cdn.example/x 1\nsrc a.js //cdn.example/x\n/*.html a\ncron */5 * * * *\ndirs */",
  "/*\nk\n```\n/* a */\n```",
  "url //localhost\nlisten :80\nsep :\nend ;\nsign ＝\nlist a ; b ; c\nspace &nbsp;\ncmd npm test -- --watch",
  "open {\nclose }\nback « Previous\nboth “a” or “b”\ntext 注意：事项\n--flag 1",
  "👨‍👩‍👧 a\n❤️ b\n1️⃣ c\n🏴󠁧󠁢󠁳󠁣󠁴󠁿 d\n👩🏽‍💻 e\n葛\u{e0100} f\nk 🏳️‍🌈",
  "می\u200cخواهم a\nक्\u200dष b\n# 基本\u3000設定",
  "a می\u200cخواهم\nb \u200fשלום\nc é\u00a0!\nd a\tb\ne\u00a0f\u00a0\n\ufeffg h",
  "<!-- \u200b\x1b -->\nk\n```\n\u200b“a” // b\n```",
  "\u00e9 1\n# e\u0301\ne\u0301 2",
  "# Job: backup\nk\n\n# 设置：数据库",
  "# A\nk\n# B\nk\n\n# C",
  "# A\nk\n# B\nk\n# C\nk\n\n# D\nk",
  "# A\nk\n\n# B\nk\n# C {#c}\n## D\n<!-- a -->\n# E",
  "# הגדרות מסד נתונים\nk\n\n# 데이터베이스 설정\nk\n\n# アプリケーションサーバーの設定",
])("%j gets no warning", (text) => {
  expect(found(text)).toEqual([]);
});

test.each(["a\u200b", "“a”", ": a", "a // b", "a ; b", "a;", "{"])(
  "the writers put %j beside its key",
  (value) => {
    expect(stringify({ k: value })).toBe(`k ${value}\n`);
  },
);

test("no fix loses a visible character, other than the signs that it is about", () => {
  const SIGNS = "= : := => ： ＝ ＃ # ; // -- % /* */ <!— —> <!-- --> \" ' “ ” « » { } [ ] - *";
  const sign = fc.constantFrom(...SIGNS.split(" "), " ", " ", " ", "\n", "\u200b", "\u2028");
  const kept = fc.constantFrom(..."ak7@$&+,.?_é名😀");
  const pieces = fc.array(fc.oneof(sign, kept), { maxLength: 4 }).map((some) => some.join(""));
  const texts = fc
    .tuple(pieces, sign, pieces, sign)
    .map(([a, first, b, last]) => `${a && `k${a}`} ${first}v${b}${last}`);
  const keptIn = (text) => [...text.matchAll(/[akv7@$&+,.?_é名😀]/gu)].map(String).sort();
  const inEntries = (text) => keptIn([...toFlatMap(text)].flat().join(""));
  const isValid = (text) => found(text).every(({ severity }) => severity === "warning");

  const messages = new Set();
  const property = fc.property(texts, (text) => {
    for (const diagnostic of found(text)) {
      if (!["foreign-syntax", "invisible-character"].includes(diagnostic.code)) continue;
      for (const { title, edits } of fixesFor(diagnostic, text)) {
        const result = applyEdits(text, edits);
        expect(keptIn(result.replace(/\{#.*\}/, "")), title).toEqual(keptIn(text));
        // Nor may it hide one in a comment, unless it says so.
        if (/quotes$|";"|fence$/.test(title) && isValid(text) && isValid(result))
          expect(inEntries(result), title).toEqual(inEntries(text));
        messages.add(diagnostic.message);
      }
    }
  });
  fc.assert(property, search(20_000));
  expect(messages.size).toBeGreaterThan(12);
});

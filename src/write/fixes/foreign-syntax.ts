import { habitOf, quotedLength, type Shown } from "../../semantic/foreign-syntax.js";
import { readsAsComment } from "../../semantic/suspicious-header.js";
import { isKey } from "../../syntax/grammar.js";
import type { Entry, Header } from "../../syntax/nodes.js";
import { titlePosition } from "../../syntax/position-of.js";
import { touches } from "../neighbours.js";
import {
  canWriteEntry,
  commentText,
  drawsWarning,
  fenceText,
  headerLine,
  valueText,
} from "../spelling.js";
import { meantBy, noteIn } from "./foreign-value.js";
import { isBullet, isNestedIn, mendList } from "./lists.js";
import type { Mend, Site, Spot } from "./site.js";

/** A quoted value of a `.env` file, such as a private key, is looked for this far. */
const LONGEST_QUOTED = 20_000;

export function mendForeignSyntax(site: Site, spot: Spot): Mend[] {
  const entry = site.nodes[spot.index];
  if (entry?.type === "header") return moveNoteOutOfTitle(site, entry, spot);
  if (entry?.type !== "entry") return [];
  const start = entry.position.start.offset;
  const line = entry.fenceStart
    ? { key: entry.key, value: "", start, end: start + entry.key.length }
    : { ...entry, start, end: entry.position.end.offset };
  const shown = [habitOf(line), habitOf(line, true)].find((one) => one?.start === spot.start);
  if (!shown) return [];

  const source = site.text.slice(start, line.end);
  if (entry.fenceStart) return trimFencedKey(site, entry, shown);
  switch (shown.habit) {
    case "listItem":
      return mendList(site, spot.index);
    case "lineComment":
      return [
        {
          title: "Make it a comment",
          splices: [site.replace(entry, commentText(noteIn(source)!))],
        },
      ];
    case "brackets":
      return bracketsToHeader(site, entry, spot.index, source);
    case "quotes":
    case "noteInValue":
      return [rewrite(site, entry, shown, entry.key, entry.value), fenceValue(site, entry)].flat();
    default:
      return [
        dropSign(site, entry, spot.index, shown),
        shown.habit === "equalsInValue" ? fenceValue(site, entry) : [],
      ].flat();
  }
}

/** `key = value`, `key=value`, `export key=value` and `key: value`. */
function dropSign(site: Site, entry: Entry, index: number, shown: Shown): Mend[] {
  const { start, end } = entry.position;
  const words = site.text.slice(start.offset, shown.start).trim().split(/\s+/);
  const key = (words[0] === "export" && words.length > 1 ? words.slice(1) : words).join("-");
  const written = site.text.slice(shown.end, end.offset).trim();
  const below = site.nodes[index + 1];
  if (written === "" && isBullet(below)) return mendList(site, index + 1);
  // Without its sign, a YAML mapping or block would be valid, and mean something else.
  if (/^([|>][-+]?)?$/.test(written) && shown.habit === "colon" && isNestedIn(entry, below))
    return [];
  const isOpen = /^["']/.test(written) && quotedLength(written) < 0;
  return (
    (isOpen && joinQuoted(site, entry, key, end.offset - written.length)) ||
    rewrite(site, entry, shown, key, written)
  );
}

function rewrite(
  site: Site,
  entry: Entry,
  { habit }: Shown,
  givenKey: string,
  written: string,
): Mend[] {
  const isAssigned = habit !== "quotes" && habit !== "noteInValue";
  const { value, note } = meantBy(written, isAssigned);
  const key = isAssigned ? givenKey.replace(/(?<!:):+$/, "") : givenKey;
  if (!canWriteEntry(key, value) || drawsWarning(key, "")) return [];
  const indent = site.indentAt(entry.position.start);
  const above = note === undefined ? "" : `${commentText(note)}\n${indent}`;
  const titles = { quotes: "Remove the quotes", noteInValue: "Move the comment to its own line" };
  const title = isAssigned ? 'Write it as "key value"' : titles[habit];
  return [{ title, splices: [site.replace(entry, above + key + valueText(key, value, indent))] }];
}

/** A value whose quote, at `opening`, closes at the end of a later line. */
function joinQuoted(site: Site, entry: Entry, key: string, opening: number): Mend[] | undefined {
  const ahead = site.text.slice(opening, opening + LONGEST_QUOTED);
  const length = quotedLength(ahead);
  if (length < 0 || !isKey(key)) return undefined;
  if (site.text.slice(opening + length, site.lineEnd(opening + length)).trim() !== "")
    return undefined;
  const { value } = meantBy(ahead.slice(0, length).replace(/\r\n?/g, "\n"), true);
  const { start } = entry.position;
  const lines = key + fenceText(value, site.indentAt(start));
  return [
    {
      title: "Put the quoted lines in a fence",
      splices: [site.splice(start.offset, opening + length, lines)],
    },
  ];
}

function fenceValue(site: Site, entry: Entry): Mend[] {
  const { key, value, position } = entry;
  if (!isKey(key) || drawsWarning(key, "")) return [];
  const lines = key + fenceText(value, site.indentAt(position.start));
  return [{ title: "Keep the value as it is, in a fence", splices: [site.replace(entry, lines)] }];
}

function trimFencedKey(site: Site, entry: Entry, { habit, start, end }: Shown): Mend[] {
  const key = entry.key.slice(0, -1);
  const isLast = end === entry.position.start.offset + entry.key.length;
  const isSign = habit === "colon" || habit === "equalsInKey";
  if (!isSign || !isLast || !isKey(key) || drawsWarning(key, "")) return [];
  return [{ title: `Remove the "${entry.key.at(-1)}"`, splices: [{ start, end, text: "" }] }];
}

function bracketsToHeader(site: Site, entry: Entry, index: number, source: string): Mend[] {
  const close = source.search(/]($|\s*[;#])/);
  const title = source.slice(1, close).trim();
  // TOML's `[[name]]` adds an item to a list, and a header has no such meaning.
  if (title === "" || title.startsWith("[") || /<!--|[{<]#/.test(title)) return [];
  const above = site.nodes[index - 1];
  const isSection =
    above?.type === "header" || (above?.type === "entry" && above.key.startsWith("["));
  const emptiesHeader = isSection && touches(above, entry);
  const needsAnchor = readsAsComment(title, {
    isTight: false,
    emptiesHeader,
    isUnderSpacedHeader: false,
  });
  const header = headerLine(1, title, needsAnchor ? site.freeAnchor(title) : null);
  if (!header) return [];
  const note = noteIn(source.slice(close + 1).trim());
  const lines = note === undefined ? header : `${header}\n${commentText(note)}`;
  return [{ title: "Make it a header", splices: [site.replace(entry, lines)] }];
}

function moveNoteOutOfTitle(site: Site, header: Header, { start, end }: Spot): Mend[] {
  const title = titlePosition(header).start.offset;
  const cut = title + site.text.slice(title, start).trimEnd().length;
  const comment = commentText(noteIn(site.text.slice(start, end))!);
  const top = header.position.start;
  const splices = [
    site.splice(top.offset, top.offset, `${comment}\n${site.indentAt(top)}`),
    { start: cut, end, text: "" },
  ];
  return [{ title: "Move the comment to its own line", splices }];
}

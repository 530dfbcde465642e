// Fixes of sections that are written in another format's style.
import { touches } from "../../core/semantic/extent.js";
import { SECTION_END } from "../../core/semantic/warnings/foreign-rules.js";
import { holdsMarkup, readsAsComment } from "../../core/semantic/warnings/suspicious-header.js";
import type { Entry } from "../../core/syntax/nodes.js";
import { commentText, headerLine } from "../node-text.js";
import { fixBy, withDoubt, type FixContext, type FixTarget, type PlannedFix } from "./context.js";
import { lineToComment } from "./foreign-comments.js";
import { commentBody, mayBeAddress } from "./foreign-value.js";
import { DOUBTS } from "./remarks.js";

export function bracketsToHeader(context: FixContext, entry: Entry): PlannedFix[] {
  const { start, end } = entry.position;
  const source = context.text.slice(start.offset, end.offset);
  const close = source.search(SECTION_END);
  const title = source.slice(1, close).trim();
  // TOML's `[[name]]` adds an item to a list, and a header has no such meaning.
  if (title === "" || title.startsWith("[") || holdsMarkup(title)) return [];
  const above = context.nodes[context.indexAt(start.offset) - 1];
  const isSection =
    above?.type === "header" || (above?.type === "entry" && above.key.startsWith("["));
  const emptiesHeader = isSection && touches(above, entry);
  const needsAnchor = readsAsComment(title, { emptiesHeader });
  const header = headerLine(1, title, needsAnchor ? context.freeAnchor(title) : null);
  if (!header) return [];
  const note = commentBody(source.slice(close + 1).trim());
  const lines = note === undefined ? header : `${header}\n${commentText(note)}`;
  const doubt = doubtAboutSection(title, entry);
  return [
    fixBy("Make it a header", context.replace(entry, lines), { changesSections: true, doubt }),
  ];
}

function doubtAboutSection(title: string, { path }: Entry): string | undefined {
  if (mayBeAddress(title)) return "it may be an IPv6 address";
  return path.length > 1 ? "it stands in a subsection, so its level is unclear" : undefined;
}

/** Full-width signs become ours. A line that starts with `＃` may also be a comment, as with `#`. */
export function narrowSigns(
  context: FixContext,
  entry: Entry,
  { start, end }: FixTarget,
): PlannedFix[] {
  const text = context.text.slice(start, end).normalize("NFKC").replace(/[–—]/g, "-");
  const narrow = fixBy("Write the signs in ASCII", { start, end, text }, { changesSections: true });
  if (!text.startsWith("#")) return withDoubt(DOUBTS.meant, [narrow]);
  return withDoubt(DOUBTS.header, [narrow, ...lineToComment(context, entry)]);
}

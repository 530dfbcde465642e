// Which fixes each kind of `foreign-syntax` gets.
import { memoize, once } from "../../core/prelude.js";
import { foreignKindOf, type ForeignKind } from "../../core/semantic/warnings/foreign-kinds.js";
import type { Entry, Header } from "../../core/syntax/nodes.js";
import {
  withDoubt,
  type FixContext,
  type Fixer,
  type FixTarget,
  type PlannedFix,
} from "./context.js";
import { blockToComment, fixCommentEnd, lineToComment, moveNoteUp } from "./foreign-comments.js";
import {
  dropSemicolon,
  dropSign,
  dropTypographicQuotes,
  fenceValue,
  joinQuoted,
  trimValue,
} from "./foreign-entries.js";
import { bracketsToHeader, narrowSigns } from "./foreign-headers.js";
import { fixList } from "./lists.js";
import { DOUBTS } from "./remarks.js";

type NodeFixer<Node> = (context: FixContext, node: Node, target: FixTarget) => PlannedFix[];
type EntryFixer = NodeFixer<Entry>;
type EntryKind = Exclude<ForeignKind, "noteInTitle" | "likelyNoteInTitle">;

/** The compiler asks for a row for each kind. A fix that is not `inDoubt` is applied unasked. */
const entryFixers = /* @__PURE__ */ once((): Record<EntryKind, EntryFixer> => ({
  equalsInKey: dropSign,
  colon: dropSign,
  equalsInValue: orFence(dropSign),
  signInValue: orFence(inDoubt(dropSign)),
  // `port： 80` is plain, but in `注意：事项` the sign may be part of the name.
  wideSignInKey: (context, entry, target): PlannedFix[] => {
    const endsKey = target.end === entry.position.start.offset + entry.key.length;
    return (endsKey ? dropSign : inDoubt(dropSign))(context, entry, target);
  },

  quotes: orFence(trimValue),
  noteInValue: orFence(trimValue),
  typographicQuotes: orFence(inDoubt(dropTypographicQuotes)),
  semicolon: orFence(inDoubt(dropSemicolon)),
  likelyNoteInValue: orFence(inDoubt<Entry>(moveNoteUp)),

  lineComment: lineToComment,
  likelyComment: inDoubt(lineToComment),
  blockComment: blockToComment,
  mangledComment: blockToComment,
  commentEnd: orFence(fixCommentEnd),

  listItem: (context, _entry, { index }) => fixList(context, index),
  brackets: bracketsToHeader,
  wideMarkup: narrowSigns,
  // A section cannot end, so the entries after the "}" have no plain place.
  brace: () => [],
}));

/** The kinds whose fixes leave the fence below a key as it is. */
const FIXED_ABOVE_FENCE: ForeignKind[] = ["equalsInKey", "colon", "wideSignInKey"];

function inDoubt<Node>(fixer: NodeFixer<Node>): NodeFixer<Node> {
  return (...args) => withDoubt(DOUBTS.meant, fixer(...args));
}

function orFence(fixer: EntryFixer): EntryFixer {
  return (context, entry, target) => [
    ...fixer(context, entry, target),
    ...fenceValue(context, entry),
  ];
}

export const fixForeignSyntax: Fixer = (context, target) => {
  const joined = quotedLines(context).get(target.index);
  if (joined) return [joined];
  const node = context.nodes[target.index] as Entry | Header;
  const kind = foreignKindOf(target.message);
  if (kind === "noteInTitle") return moveNoteUp(context, node, target);
  if (kind === "likelyNoteInTitle") return inDoubt(moveNoteUp)(context, node, target);
  const entry = node as Entry;
  if (entry.fenceStart && !FIXED_ABOVE_FENCE.includes(kind)) return [];
  return entryFixers()[kind](context, entry, target);
};

/** The lines of a quoted value, such as a private key, share one fix. They go by their nodes' indexes. */
const quotedLines = /* @__PURE__ */ memoize((context: FixContext): Map<number, PlannedFix> => {
  const fixes = new Map<number, PlannedFix>();
  for (const diagnostic of context.diagnostics) {
    if (diagnostic.code !== "foreign-syntax") continue;
    const target = context.targetOf(diagnostic);
    const assigns = ["equalsInKey", "equalsInValue", "colon"].includes(
      foreignKindOf(target.message),
    );
    const fix = assigns && !fixes.has(target.index) && joinQuoted(context, target);
    if (!fix) continue;
    const last = context.indexAt(fix.splices[0]!.end - 1);
    for (let index = target.index; index <= last; index++) fixes.set(index, fix);
  }
  return fixes;
});

// Lines that follow another format's syntax, or hold a sign that only looks like one of ours.
import type { Report } from "../../diagnostics/report.js";
import { once } from "../../prelude.js";
import type { EntrySyntax, HeaderSyntax } from "../../syntax/grammar.js";
import type { OpenBlocks } from "./foreign-blocks.js";
import { foreignSyntax, type ForeignKind } from "./foreign-kinds.js";
import {
  commentIn,
  avoidedRules,
  lineRules,
  noteRules,
  signRules,
  type Line,
  type Rule,
} from "./foreign-rules.js";

/** Most lines match no rule, and two patterns tell that sooner than all the rules do. */
interface Prefilter {
  key: RegExp;
  value: RegExp;
}

/** The first that applies gives the warning. */
export const allRules = /* @__PURE__ */ once(() => [
  ...lineRules(),
  ...avoidedRules(),
  ...signRules(),
  ...noteRules(),
]);
const titleRules = /* @__PURE__ */ once(noteRules);
const writersRules = /* @__PURE__ */ once(avoidedRules);
const writersPrefilter = /* @__PURE__ */ once(() => prefilterOf(writersRules()));

/** `keys` and `values` are further patterns to let through. */
export function prefilterOf(rules: Rule[], keys: RegExp[] = [], values: RegExp[] = []): Prefilter {
  return {
    key: anyOf([...keys, ...rules.flatMap(({ key }) => key ?? [])]),
    value: anyOf([...values, ...rules.flatMap(({ key, value }) => (key ? [] : value!))]),
  };
}

function anyOf(patterns: RegExp[]): RegExp {
  return new RegExp(patterns.map(({ source }) => source).join("|"));
}

function applies({ key, value, when }: Rule, line: Line): boolean {
  return (
    (!key || key.test(line.key)) && (!value || value.test(line.value)) && (!when || when(line))
  );
}

/** Whether an entry on one line would get a warning that the writers avoid, as `key = value` does. */
export function looksForeign(key: string, value: string): boolean {
  const suspect = writersPrefilter();
  if (!suspect.key.test(key) && !suspect.value.test(value)) return false;
  return writersRules().some((rule) => applies(rule, { key, value }));
}

export function checkForeignEntry(entry: EntrySyntax, blocks: OpenBlocks, report: Report): void {
  // A fenced value is taken as meant, so only its key is looked at.
  const line = entry.fence ? { key: entry.key, value: "" } : entry;
  if (isAddress(line.key)) return;
  const lineEnd = entry.fence ? entry.start + entry.key.length : entry.end;
  const rule = allRules().find((rule) => applies(rule, line));
  if (!rule) return;
  const match = rule.value ? rule.value.exec(line.value)! : rule.key!.exec(line.key)!;
  const start = (rule.value ? lineEnd - line.value.length : entry.start) + match.index;
  const end = rule.toEnd ? lineEnd : start + match[0].length;
  if (rule.closing) blocks.add(rule.kind, rule.closing, { start, end });
  else report.add(start, end, foreignSyntax(rule.kind));
}

export function checkForeignTitle({ title, titleStart }: HeaderSyntax, report: Report): void {
  const warn = (index: number, kind: ForeignKind): void =>
    report.add(titleStart + index, titleStart + title.length, foreignSyntax(kind));
  const html = commentIn(title);
  if (html >= 0) return warn(html, "noteInTitle");
  const rule = titleRules().find((rule) => applies(rule, { key: "", value: title }));
  if (rule) warn(title.search(rule.value!), "likelyNoteInTitle");
}

/** `//cdn.example/x` starts like a comment, but is none. */
function isAddress(key: string): boolean {
  return /^\/\/[\w-]+(?:\.[\w-]+)+\/[^=]*(?<!:)$/.test(key);
}

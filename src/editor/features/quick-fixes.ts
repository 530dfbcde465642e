import { CodeActionKind, type CodeAction, type Range } from "vscode-languageserver";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { rangeOf } from "../../settings/place.js";
import { nearestName } from "../../settings/report/suggestions.js";
import { isKey } from "../../syntax/grammar.js";
import { indexAt } from "../../syntax/position-of.js";
import { quote } from "../../text/quote.js";
import { mendsOf } from "../../write/fixes/fixes-for.js";
import { Site, type Mend } from "../../write/fixes/site.js";
import { headerLine } from "../../write/spelling.js";
import type { OpenFile } from "../open-file.js";
import { forEditor } from "./diagnostics.js";

/**
 * The fixes of the diagnostics on the lines of `range`. Those that the client sends back are not
 * used, because Neovim gives their columns in bytes.
 */
export function quickFixes(file: OpenFile, { start, end }: Range): CodeAction[] {
  const site = new Site(file.text, file.options, file.document);
  return file.diagnostics.flatMap((diagnostic) => {
    const shown = forEditor(file, diagnostic);
    if (shown.range.end.line < start.line || shown.range.start.line > end.line) return [];
    return [...mendsOf(site, diagnostic), ...respell(file, diagnostic)].map(
      ({ title, splices }, rank) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [shown],
        isPreferred: rank === 0,
        edit: {
          changes: {
            [file.uri]: splices.map(({ start, end, text }) => ({
              range: file.range(start, end),
              newText: text,
            })),
          },
        },
      }),
    );
  });
}

/** The nearest name in the schema, for a key or title that it does not know. */
function respell(file: OpenFile, { code, position }: Diagnostic): Mend[] {
  if (!position || (code !== "unused-setting" && code !== "invalid-value")) return [];
  const node = file.nodes[indexAt(file.nodes, position.start.offset)];
  if (node?.type !== "entry" && node?.type !== "header") return [];
  const { start, end } = rangeOf(node, "name");
  const isEntry = node.type === "entry";
  const written = isEntry ? node.key : node.title;
  const { expected, members } = file.at(isEntry ? node.path : node.path.slice(0, -1));
  if (start.offset !== position.start.offset || expected.names.has(written)) return [];

  const fits = (name: string): boolean =>
    isEntry ? isKey(name) && !members.has(name) : !!headerLine(1, name);
  const name = nearestName(written, [...expected.names].filter(fits));
  if (name === undefined) return [];
  return [
    {
      title: `Change to ${quote(name)}`,
      splices: [{ start: start.offset, end: end.offset, text: name }],
    },
  ];
}

// dotenv reads the values. It gives no positions and no comments, so those are found here.
import { parse } from "dotenv";
import type { Span } from "../../../core/syntax/grammar.js";
import { isQuotedNull } from "../../../write/fixes/foreign-value.js";
import { attachComments, type Placement } from "../comments.js";
import type { Conversion } from "../conversion.js";
import { inOurSyntax, invalidEnv, NOTES } from "../messages.js";
import { dropRepeats } from "../repeats.js";
import { sourceNode, type SourceTree } from "../source-tree.js";
import { envStatements } from "./env-statements.js";
import { isOurLine } from "./lines.js";

export function readEnv(conversion: Conversion): SourceTree {
  const { text } = conversion;
  const root = sourceNode("object", "", { start: 0, end: 0 });
  const placements: Placement[] = [];
  const comments: Span[] = [];

  for (const statement of envStatements(text)) {
    if (statement.type === "comment") {
      comments.push(statement);
      if (statement.cutsValue) conversion.note(statement, NOTES.tightHash);
    } else if (statement.type === "other") {
      const line = text.slice(statement.start, statement.end);
      // A `.env` file may be a shell script, whose commands only look like entries.
      const isOurs = isOurLine(line) && !/^(?:source|export|set|unset|if)\s/.test(line);
      conversion.refuse(statement, isOurs ? inOurSyntax(".env") : invalidEnv("line"));
    } else {
      const { name, rest, start, end } = statement;
      conversion.checkAgreement(statement, rest);
      const value = valuesIn(text.slice(start, end)).get(name);
      const node = sourceNode(isQuotedNull(rest) ? "string" : "literal", name, statement, value);
      if (value === undefined) conversion.refuse(node, invalidEnv("reading"));
      root.children.push(node);
      placements.push({ node, start });
    }
  }

  const tree = attachComments(root, placements, comments, conversion);
  dropRepeats(root, conversion, "env");
  const whole = valuesIn(text);
  const isReadable = conversion.errors.diagnostics().length === 0;
  const misread = root.children.find((node) => whole.get(node.name) !== node.text);
  if (isReadable && (misread || whole.size !== root.children.length)) {
    conversion.refuse(misread ?? root, invalidEnv("reading"));
  }
  return tree;
}

function valuesIn(text: string): Map<string, string> {
  // The default parser is one regular expression, which takes quadratic time on blank lines.
  return new Map(Object.entries(parse(text, { fast: true })));
}

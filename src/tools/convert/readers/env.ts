// dotenv reads the values. It gives no positions and no comments, so those are found here.
import { parse } from "dotenv";
import { isQuotedNull } from "../../../write/fixes/foreign-value.js";
import { attachComments } from "../comments.js";
import { invalidInput, NOTES, type Conversion } from "../conversion.js";
import { dropRepeats } from "../repeats.js";
import { sourceNode, type SourceTree } from "../source-tree.js";
import { envStatements } from "./env-statements.js";
import { invalidLine } from "./lines.js";

const MISREAD = invalidInput(".env", "dotenv skips this line, or reads it as part of another");

export function readEnv(conversion: Conversion): SourceTree {
  const { text, comments, placements } = conversion;
  const root = sourceNode("object", "", { start: 0, end: 0 });

  for (const statement of envStatements(text)) {
    if (statement.type === "comment") {
      comments.push(statement);
      if (statement.cutsValue) conversion.note(statement, NOTES.tightHash);
    } else if (statement.type === "other") {
      const line = text.slice(statement.start, statement.end);
      conversion.refuse(statement, invalidLine(".env", "NAME=value", line));
    } else {
      const { name, rest, start, end } = statement;
      conversion.checkAgreement(statement, rest);
      const value = valuesIn(text.slice(start, end)).get(name);
      const node = sourceNode(isQuotedNull(rest) ? "string" : "literal", name, statement, value);
      if (value === undefined) conversion.refuse(node, MISREAD);
      root.children.push(node);
      placements.push({ node, start });
    }
  }

  const tree = attachComments(root, conversion);
  dropRepeats(root, conversion);
  const whole = valuesIn(text);
  const isReadable = conversion.errors.diagnostics().length === 0;
  const misread = root.children.find((node) => whole.get(node.name) !== node.text);
  if (isReadable && (misread || whole.size !== root.children.length)) {
    conversion.refuse(misread ?? root, MISREAD);
  }
  return tree;
}

function valuesIn(text: string): Map<string, string> {
  // The default parser is one regular expression, which takes quadratic time on blank lines.
  return new Map(Object.entries(parse(text, { fast: true })));
}

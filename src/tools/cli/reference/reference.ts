// What the example file and the reference table say of a setting.
import type { ResolvedOptions } from "../../../core/source/options.js";
import type { Variables } from "../../../settings/env/variables.js";
import {
  defaultsOf,
  descriptionsOf,
  isDeprecated,
  typeOf,
} from "../../editor/features/describe.js";
import type { LayerSchema } from "../../schema-comment/layer-schema.js";
import { ANY_NAME, type Row } from "./rows.js";
import { LIKE_INPUT } from "./zod-defaults.js";

/** Our own keyword, in place of a default that is secret. */
export const HIDDEN_DEFAULT = "x-hidden-default";

/** A schema without its secrets, and how the application loads with it. */
export interface Reference {
  schema: LayerSchema;
  root: Row;
  options: ResolvedOptions;
  coerces: boolean;
  variables: Variables | undefined;
}

export interface Facts {
  type: string;
  defaults: string[];
  hasHiddenDefault: boolean;
  isRequired: boolean;
  variables: string[];
  /** Paragraphs of plain text. */
  description: string[];
  /** What to do instead, or else "yes". */
  deprecation: string | undefined;
}

export function factsOf(row: Row, reference: Reference): Facts {
  const { expected, condition, sameAs } = row;
  const advice = expected.keyword("deprecationMessage").find((text) => typeof text === "string");
  const remarks = [
    condition && `Only if ${condition}.`,
    sameAs && `It has the same settings as ${keyOf(sameAs, reference) || "the top level"}.`,
  ];
  return {
    type: typeOf(expected) ?? (row.members.length > 0 ? "section" : "any"),
    defaults: defaultsOf(expected),
    hasHiddenDefault: expected.keyword(HIDDEN_DEFAULT).length > 0,
    // Zod lists a key with `.catch()` as required. Elsewhere a default is no excuse, as in `v.nullable`.
    isRequired: row.isRequired && expected.keyword(LIKE_INPUT).length === 0,
    variables: expected.takesValue ? variablesOf(row.path, reference) : [],
    description: [...descriptionsOf(expected), ...remarks.filter((text) => text !== undefined)],
    deprecation: isDeprecated(expected) ? advice || "yes" : undefined,
  };
}

export function keyOf(path: string[], { options }: Reference): string {
  return path.join(options.separator);
}

/** No variable spells `<name>`, so a word stands in for it while the names are worked out. */
function variablesOf(path: string[], { variables }: Reference): string[] {
  const names = variables?.namesFor(path.map((part) => (part === ANY_NAME ? "anyname" : part)));
  return (names ?? []).map((name) => name.replaceAll("ANYNAME", ANY_NAME.toUpperCase()));
}

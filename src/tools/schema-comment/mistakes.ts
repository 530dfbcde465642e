import { kindOf } from "../../core/source/arguments.js";
import {
  isObject,
  kindsOfConstraint,
  type JsonSchema,
} from "../../schema/json-schema/json-schema.js";
import type { Rule } from "../../schema/json-schema/rules.js";

const TYPES = ["string", "number", "integer", "boolean", "null", "array", "object"];
/** These hold several subschemas. */
const COLLECTIONS =
  /^(?:(?:all|any|one)Of|prefixItems|properties|patternProperties|dependentSchemas)$/;

/** The first keyword that no draft could read, which would else be passed over in silence. */
export function findMistake(
  rules: Rule[],
  files: ReadonlyMap<JsonSchema, string>,
): string | undefined {
  for (const rule of rules) {
    for (const [keyword, value] of Object.entries(rule.source)) {
      const demand =
        keyword === "$ref" && isLoop(rule) ? "leads only to itself" : demandOn(keyword, value);
      if (demand) return `${placeOf(rule.source, files)}/${keyword} ${demand}`;
    }
  }
  return undefined;
}

function demandOn(keyword: string, value: unknown): string | undefined {
  const kinds = kindsOfConstraint(keyword);
  if (kinds && !kinds.includes(kindOf(value))) return `must be ${kinds.join(" or ")}`;
  if (keyword === "type" && ![value].flat().every((type) => TYPES.includes(type as string))) {
    return `must be one of ${TYPES.join(", ")}`;
  }
  const isSchema = (one: unknown): boolean => isObject(one) || typeof one === "boolean";
  const holdsOthers = COLLECTIONS.test(keyword) && !Object.values(value as object).every(isSchema);
  return holdsOthers ? "must hold only schemas" : undefined;
}

function isLoop(start: Rule): boolean {
  const seen = new Set<Rule>();
  let rule: Rule | undefined = start;
  for (; rule?.source.$ref !== undefined && !seen.has(rule); rule = rule.all[0]) seen.add(rule);
  return rule === start && seen.size > 0;
}

/** Such as `base.json#/properties/port`. */
function placeOf(schema: JsonSchema, files: ReadonlyMap<JsonSchema, string>): string {
  const queue = Array.from(files, ([data, name]): [unknown, string] => [data, `${name}#`]);
  for (const [data, place] of queue) {
    if (data === schema) return place;
    if (typeof data !== "object" || data === null) continue;
    for (const [name, member] of Object.entries(data)) queue.push([member, `${place}/${name}`]);
  }
  return "#";
}

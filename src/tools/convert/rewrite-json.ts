import type { ResolvedOptions } from "../../core/source/options.js";
import { writeMembers } from "../../write/stringify/members.js";
import { Conversion } from "./conversion.js";
import { readJson } from "./readers/json.js";
import { toMembers } from "./to-members.js";

/** Unlike `convert`, this also writes a name that draws a warning, such as `"//"`. */
export function fromJson(json: string, options: ResolvedOptions): string {
  const conversion = new Conversion(json, options);
  const { root, lastComments } = readJson(conversion);
  const members = toMembers(root, conversion);
  return writeMembers(members, options, { first: root.comments, last: lastComments });
}

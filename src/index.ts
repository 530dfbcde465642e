export * from "./core.js";

export type { StandardSchemaV1 } from "@standard-schema/spec";
export type { NestedObject } from "./core/semantic/plain-object.js";
export type { CoerceOption } from "./settings/prepared-schema.js";
export { toObject } from "./settings/settings-of.js";
export { validate } from "./settings/validate.js";
export { applyEdits, type Edit } from "./write/edit/apply-edits.js";
export { removeKey, removeSection, type RemoveOptions } from "./write/edit/remove.js";
export { renameKey, renameSection } from "./write/edit/rename.js";
export { setValue } from "./write/edit/set-value.js";
export { fixesFor, type Fix } from "./write/fixes/fixes-for.js";
export { format } from "./write/format.js";
export { stringify } from "./write/stringify/stringify.js";

// A JSON Schema that is written to a file must refuse nothing that the Zod schema accepts.
import { UNCHECKED } from "../../../schema/json-schema/json-schema.js";
import { definitionOf } from "../../../schema/libraries/nodes.js";
import { isLostInExport, noteUnchecked, type Override } from "../../../schema/libraries/zod.js";

/**
 * Zod checks these by code, and exports a pattern that takes less: no `::ffff:10.0.0.1`, and none of
 * the line breaks that 4.2 passes over.
 */
const WIDER_PATTERNS = new Map([
  ["ipv6", "^[\\da-fA-F\\s]*:[\\da-fA-F:.\\s]+$"],
  ["cidrv6", "^[\\da-fA-F\\s]*:[\\da-fA-F:.\\s]+/\\d+$"],
  ["base64", "^[\\da-zA-Z+/=\\s]*$"],
]);

export const overrideForFile: Override = ({ zodSchema, jsonSchema }) => {
  noteUnchecked({ zodSchema, jsonSchema });
  // A format such as `z.email()` is a string and its check at once.
  for (const node of [zodSchema, ...(definitionOf(zodSchema).checks ?? [])]) {
    const { format, position } = definitionOf(node);
    const wider = WIDER_PATTERNS.get(String(format));
    if (wider && jsonSchema.pattern) jsonSchema.pattern = wider;
    else if (wider || position !== undefined || isLostInExport(node)) jsonSchema[UNCHECKED] = true;
  }
};

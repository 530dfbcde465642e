// This and Ajv are a file of their own, which only a schema comment makes the command load.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Ajv, type ErrorObject, type Options, type ValidateFunction } from "ajv";
import addFormats from "ajv-formats";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import type { JsonSchema } from "../../schema/json-schema.js";
import { issueOf, likeliestErrors } from "./explain-errors.js";
import { partialSchema, pointersIn } from "./partial-schema.js";

/** Libraries export patterns that were written without the `u` flag, and are invalid with it. */
function lenientPattern(source: string, flags: string): RegExp {
  try {
    return new RegExp(source, flags);
  } catch {
    return new RegExp(source);
  }
}

const OPTIONS: Options = {
  allErrors: true,
  verbose: true,
  strict: false,
  logger: false,
  ownProperties: true,
  code: { regExp: Object.assign(lenientPattern, { code: "lenientPattern" }) },
};

/**
 * A Standard Schema that checks one layer against a JSON Schema.
 * @throws if the JSON Schema is invalid, or refers to another.
 */
export function layerValidator({ $schema: draft, ...json }: JsonSchema): StandardSchemaV1 {
  const schema = partialSchema(json);
  const drafts =
    typeof draft !== "string"
      ? [Ajv2020, Ajv]
      : [/2020/.test(draft) ? Ajv2020 : /2019/.test(draft) ? Ajv2019 : Ajv];
  const validators = drafts.map((Draft) => addFormats(new Draft(OPTIONS)));
  const ajv = validators.find((one) => one.validateSchema(json) === true);
  if (!ajv)
    throw new Error(
      validators[0]!.errorsText(validators[0]!.errors?.slice(0, 1), { dataVar: "#" }),
    );
  ajv.addSchema(schema, "layer");

  const root = ajv.getSchema("layer")!;
  const pointers = pointersIn(schema);
  const errorsOf = (validate: ValidateFunction, data: unknown, above: string): ErrorObject[] =>
    validate(data)
      ? []
      : validate.errors!.map((error) => ({ ...error, instancePath: above + error.instancePath }));
  const retry = ({ schema: union, data, instancePath }: ErrorObject): ErrorObject[][] =>
    (union as unknown[]).map((_, index) =>
      errorsOf(ajv.getSchema(`layer${pointers.get(union)}/${index}`)!, data, instancePath),
    );

  const validate = (value: unknown): StandardSchemaV1.Result<unknown> => {
    const errors = likeliestErrors(errorsOf(root, value, ""), retry);
    return errors.length === 0 ? { value } : { issues: errors.map(issueOf) };
  };
  return { "~standard": { version: 1, vendor: "ajv", validate } };
}

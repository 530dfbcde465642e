import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ErrorObject } from "ajv";
import { listIn, pointerSteps } from "../../schema/json-schema.js";

/** The errors of each alternative of a union that failed. */
export type Retry = (union: ErrorObject) => ErrorObject[][];

/** Ajv reports a failed union with the errors of all its alternatives. This keeps the likeliest's. */
export function likeliestErrors(errors: ErrorObject[], retry: Retry): ErrorObject[] {
  const kept: ErrorObject[][] = [];
  for (let index = errors.length - 1; index >= 0; index--) {
    const error = errors[index]!;
    if (error.keyword === "anyOf") {
      const alternatives = retry(error);
      index -= alternatives.flat().length;
      kept.push(
        chooseAmong(
          alternatives.map((own) => likeliestErrors(own, retry)),
          error,
        ),
      );
    } else if (error.keyword !== "if" && error.keyword !== "propertyNames") kept.push([error]);
  }
  return kept.reverse().flat();
}

function chooseAmong(alternatives: ErrorObject[][], union: ErrorObject): ErrorObject[] {
  const depthOf = (error: ErrorObject): number =>
    pointerSteps(error.instancePath).length - pointerSteps(union.instancePath).length;
  // The wrong kind of value, or the wrong tag, shows that another alternative was meant.
  const rulesOut = (error: ErrorObject): boolean =>
    depthOf(error) === 0
      ? /^(type|const|enum)$/.test(error.keyword)
      : depthOf(error) === 1 && error.keyword === "const";
  const possible = alternatives.filter((errors) => !errors.some(rulesOut));
  if (possible.length > 0)
    return possible.reduce((best, one) => (one.length < best.length ? one : best));

  const reasons = alternatives.map((errors) => errors.findLast(rulesOut)!);
  const deepest = reasons.reduce((best, one) => (depthOf(one) > depthOf(best) ? one : best), union);
  const alike = reasons.filter(({ instancePath }) => instancePath === deepest.instancePath);
  return [{ ...deepest, keyword: "enum", params: { wanted: alike.flatMap(wantedBy) } }];
}

/** The types or values that an error asks for, in words. */
function wantedBy({ keyword, params }: ErrorObject): string[] {
  if (params.wanted) return params.wanted as string[];
  if (keyword === "type") return [params.type].flat().map(String);
  const values = keyword === "const" ? [params.allowedValue] : listIn(params.allowedValues);
  return values.map((value) => JSON.stringify(value));
}

/** An error as an issue, with the fields by which the libraries tell what it is about. */
export function issueOf(error: ErrorObject): StandardSchemaV1.Issue {
  const { keyword, params, propertyName } = error;
  const path = pointerSteps(error.instancePath);
  const wanted = [...new Set(wantedBy(error))].join(" or ");
  const message = wanted ? `must be ${wanted}` : (error.message ?? keyword);
  const unknown: unknown = params.additionalProperty ?? params.unevaluatedProperty;
  const fields =
    unknown !== undefined
      ? { code: "unrecognized_keys", keys: [unknown] }
      : propertyName !== undefined
        ? { code: "invalid_key", path: [...path, propertyName] }
        : { expected: wanted.replace("integer", "number") };
  return { message, path, ...fields };
}

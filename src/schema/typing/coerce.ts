import { kindOf } from "../../core/source/arguments.js";
import { booleanIn, jsonScalarIn, numberIn, type Scalar } from "../../core/text/scalars.js";
import type { Allowed } from "../json-schema/allowed.js";
import { isFenced, isNumbered, isText, jsonOf, type Given, type GivenText } from "./given.js";

/** The JSON type that something is read as, and its value if that is a scalar. */
export interface Coerced {
  type: string;
  scalar?: unknown;
}

const ARRAY: Coerced = { type: "array" };
const OBJECT: Coerced = { type: "object" };

/** Reads a text or a section as a type that is allowed. What fits none stays as it is. */
export function coerce(given: Given, allowed: Allowed): Coerced {
  if (isText(given)) return coerceText(given, allowed);
  if ("json" in given) return coerced(given.json);
  const isList = !allowed.takes("object") || isNumbered(given.value);
  return isList && allowed.types.includes("array") ? ARRAY : OBJECT;
}

function coerced(value: unknown): Coerced {
  const type = kindOf(value);
  return type === "array" ? ARRAY : type === "object" ? OBJECT : { type, scalar: value };
}

function coerceText(text: GivenText, allowed: Allowed): Coerced {
  const { value, notation } = text;
  if (notation === "list" && allowed.takes("array")) return ARRAY;
  const json =
    allowed.types.includes("array") || allowed.types.includes("object") ? jsonOf(text) : undefined;
  if (json && allowed.types.includes(kindOf(json))) return coerced(json);

  if (allowed.admits(value)) {
    const scalar = isFenced(text) ? undefined : jsonScalarIn(value);
    const isWanted = scalar !== undefined && namesTypeOf(scalar, allowed) && allowed.admits(scalar);
    return coerced(isWanted ? scalar : value);
  }
  const takesList = notation !== "item" && allowed.takes("array");
  const scalar = takesList && isFenced(text) ? undefined : scalarOf(text, allowed);
  if (scalar !== undefined) return coerced(scalar);
  return takesList ? ARRAY : coerced(value);
}

function scalarOf({ value, notation }: GivenText, allowed: Allowed): Scalar | undefined {
  const word = value.trim();
  const isBareKey = value === "" && notation === "line";
  const readings = [
    numberIn(word),
    isBareKey || booleanIn(word),
    word === "null" ? null : undefined,
  ];
  const scalars = readings.filter((scalar) => scalar !== undefined);
  const admitted = scalars.find((scalar) => allowed.admits(scalar));
  if (admitted !== undefined || allowed.takes("array")) return admitted;
  // Of the right type but not in the enum, it is still converted, so that the schema says just that.
  return scalars.find((scalar) => namesTypeOf(scalar, allowed));
}

function namesTypeOf(scalar: Scalar, { namedTypes: types }: Allowed): boolean {
  return (
    types.includes(kindOf(scalar)) || (typeof scalar === "number" && types.includes("integer"))
  );
}

import { DiagnosticList } from "../core/diagnostics/diagnostic-list.js";
import type { ResolvedOptions } from "../core/source/options.js";
import { isSection, type Notation } from "../schema/typing/given.js";
import type { Place } from "./place.js";

/** A value, with the place that gave it. */
export interface ValueSetting {
  value: string;
  notation: Notation;
  place: Place;
  /** An override's value with its type, of which `value` is the text. */
  json?: unknown;
  /** The values of earlier layers, the first first. */
  overrode?: ValueSetting[];
  /** Whether it took the place of an earlier layer's section. */
  replacesSection?: boolean;
}

/** A section, with the place that first opened it. */
export interface SectionSetting {
  value: Members;
  place: Place;
  /** Where each later layer opened it. */
  reopenings?: Place[];
}

export type Setting = ValueSetting | SectionSetting;
export type Members = Map<string, Setting>;

/** Nested settings, and what was found wrong as they were merged. */
export interface Settings {
  options: ResolvedOptions;
  root: SectionSetting;
  byFlatKey: Map<string, ValueSetting>;
  errors: DiagnosticList;
  warnings: DiagnosticList;
  /** Whether a layer after the first brought a new name. */
  laterLayerAddsNames: boolean;
}

export function emptySettings(options: ResolvedOptions): Settings {
  // No line opens the root, so what is blamed on it comes after every layer's errors.
  const place = {
    type: "file",
    layer: Number.MAX_SAFE_INTEGER,
    filename: options.filename,
  } as const;
  return {
    options,
    root: { value: new Map(), place },
    byFlatKey: new Map(),
    errors: new DiagnosticList("error"),
    warnings: new DiagnosticList("warning"),
    laterLayerAddsNames: false,
  };
}

/** Where a setting's name first appeared. */
export function firstPlace(setting: Setting): Place {
  return ((isSection(setting) ? undefined : setting.overrode?.[0]) ?? setting).place;
}

/** The setting whose titles and key are `parts`. */
export function settingAt({ root }: Settings, parts: readonly string[]): Setting | undefined {
  let setting: Setting | undefined = root;
  for (const part of parts)
    setting = setting && isSection(setting) ? setting.value.get(part) : undefined;
  return setting;
}

const LIKE_ASSIGNED = { configurable: true, enumerable: true, writable: true };

/** Nested strings, but for the overrides if it `keepsTypes`. */
export function objectOf(members: Members, keepsTypes = false): Record<string, unknown> {
  const object: Record<string, unknown> = {};
  members.forEach((setting, name) => {
    let member: unknown = setting.value;
    if (isSection(setting)) member = objectOf(setting.value, keepsTypes);
    else if (keepsTypes && "json" in setting) member = setting.json;
    // Assigning to a name that objects inherit, such as `__proto__`, would not make it their own.
    if (object[name] === undefined) object[name] = member;
    else Object.defineProperty(object, name, { value: member, ...LIKE_ASSIGNED });
  });
  return object;
}

/** An array or a plain object. Not a date, a URL or a client. */
export function isData(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** A schema may also give a date, a URL, a client, or something that holds itself. */
export function isJsonData(value: unknown, depth = 20): boolean {
  if (isData(value))
    return depth > 0 && Object.values(value).every((one) => isJsonData(one, depth - 1));
  return value === null || /string|boolean/.test(typeof value) || Number.isFinite(value);
}

/** A scalar of JSON, or a list of those. */
export function isScalarOrList(value: unknown): boolean {
  return isJsonData(value, Array.isArray(value) ? 1 : 0);
}

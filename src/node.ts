export type { StandardSchemaV1 } from "@standard-schema/spec";
export { ConfigError } from "./diagnostics/config-error.js";
export type { Diagnostic, DiagnosticCode } from "./diagnostics/diagnostic.js";
export {
  loadConfig,
  loadConfigSync,
  type ConfigOf,
  type LoadedConfig,
} from "./files/load-config.js";
export { readConfig, readConfigSync } from "./files/read-config.js";
export type { Key } from "./semantic/key.js";
export type { NestedObject } from "./semantic/plain-object.js";
export type { EnvOptions } from "./settings/env/variables.js";
export type { FileChoice, LoadOptions } from "./settings/load-options.js";
export type { Origin } from "./settings/origin.js";
export type { CoerceOption } from "./settings/prepared-schema.js";
export type { ListMode } from "./settings/replacing.js";
export type { Limits, Options, ReadOptions } from "./source/options.js";
export type { Point, Position } from "./text/position.js";

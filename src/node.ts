export type { StandardSchemaV1 } from "@standard-schema/spec";
export { ConfigError } from "./core/diagnostics/config-error.js";
export type { Diagnostic, DiagnosticCode } from "./core/diagnostics/diagnostic.js";
export {
  loadConfig,
  loadConfigSync,
  type ConfigOf,
  type LoadedConfig,
} from "./node/load-config.js";
export { readConfig, readConfigSync } from "./node/read-config.js";
export type { Key } from "./core/semantic/key.js";
export type { NestedObject } from "./core/semantic/plain-object.js";
export type { EnvOptions } from "./settings/env/variables.js";
export type { FileChoice, LoadOptions, TextLayer } from "./settings/load-options.js";
export type { Origin } from "./settings/origin.js";
export type { CoerceOption } from "./settings/prepared-schema.js";
export type { ListMode } from "./settings/replacing.js";
export type { Limits, Options, ReadOptions, Source } from "./core/source/options.js";
export type { Point, Position } from "./core/text/position.js";

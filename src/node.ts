export type { LoadOptions } from "./settings/load-options.js";
export { loadConfig, loadConfigSync, type LoadedConfig } from "./files/load-config.js";
export { readConfig, readConfigSync } from "./files/read-config.js";
export type { Origin } from "./settings/origin.js";

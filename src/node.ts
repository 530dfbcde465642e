export { readConfig, readConfigSync } from "./files/read-config.js";

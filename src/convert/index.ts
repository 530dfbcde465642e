// The entry of dist/convert.cjs, which holds the parsers of other formats.
export { fromJson } from "./from-json.js";

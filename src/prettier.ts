export { languages, parsers, printers } from "./write/prettier-plugin.js";

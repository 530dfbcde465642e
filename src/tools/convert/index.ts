// The entry of dist/convert.cjs, which holds the parsers of YAML and TOML.
import type { ResolvedOptions } from "../../core/source/options.js";
import { Conversion, type Format } from "./conversion.js";
import { convertWith, type Converted, type Reader } from "./convert-with.js";
import { readEnv } from "./readers/env.js";
import { readIni } from "./readers/ini.js";
import { readJson } from "./readers/json.js";
import { readToml } from "./readers/toml.js";
import { readYaml } from "./readers/yaml.js";

const READERS: Record<Format, Reader> = {
  env: readEnv,
  ini: readIni,
  json: readJson,
  yaml: readYaml,
  toml: readToml,
};

export function convert(text: string, format: Format, options: ResolvedOptions): Converted {
  return convertWith(READERS[format], new Conversion(text, format, options));
}

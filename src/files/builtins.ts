import type * as fs from "node:fs";
import { createRequire } from "node:module";
import type * as url from "node:url";
import type * as util from "node:util";

interface Builtins {
  "node:fs": typeof fs;
  "node:url": typeof url;
  "node:util": typeof util;
}

/** An `import` of these would load all that they offer, streams included, and take milliseconds. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  const module: unknown = process.getBuiltinModule?.(name) ?? createRequire(process.execPath)(name);
  return module as Builtins[Name];
}

import type * as fs from "node:fs";
import Module from "node:module";
import type * as path from "node:path";
import type * as url from "node:url";
import type * as util from "node:util";

interface Builtins {
  "node:fs": typeof fs;
  "node:path": typeof path;
  "node:url": typeof url;
  "node:util": typeof util;
}

/** An `import` of these would load all that they offer, streams included, and take milliseconds. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // Node has `getBuiltinModule` from 20.16 on. `createRequire` is not imported by its name,
  // because webpack then takes the call for a dependency, and replaces it with `undefined`.
  const loaded: unknown =
    process.getBuiltinModule?.(name) ?? Module.createRequire(process.execPath)(name);
  return loaded as Builtins[Name];
}

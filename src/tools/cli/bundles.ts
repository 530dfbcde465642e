import { createRequire } from "node:module";
import type * as convert from "../convert/index.js";

interface Bundles {
  convert: typeof convert;
  server: unknown;
}

/** Loads a file that is built beside the command, so that its libraries slow no other command. */
export function loadBundle<Name extends keyof Bundles>(name: Name): Bundles[Name] {
  return createRequire(__filename)(`./${name}.cjs`) as Bundles[Name];
}

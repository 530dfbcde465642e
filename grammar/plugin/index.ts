import type { Plugin } from "peggy";
import { Generator } from "./generator.js";

/**
 * Replaces Peggy's last stage, code generation. Stock code collects every repetition in an array
 * and records every failed expectation. A grammar that accepts all texts has no syntax error to
 * explain, so this code builds only the values that the grammar labels.
 *
 * The output is an ES module with one function for each start rule.
 */
export const plainLoops: Plugin = {
  use(config): void {
    config.passes.generate = [
      (grammar, options): void => {
        const code = new Generator(grammar).module(options.allowedStartRules ?? []);
        // Peggy wants a source-map node here, but only ever asks it for its text.
        Object.assign(grammar, { code });
      },
    ];
  },
};

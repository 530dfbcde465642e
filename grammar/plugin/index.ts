import type { Plugin } from "peggy";
import { Generator } from "./generator.js";

/**
 * Replaces Peggy's last stage, code generation. Stock code collects every repetition in an array
 * and records every failed expectation. A grammar that accepts all texts has no syntax error to
 * explain, so this code builds only the values that the grammar labels.
 *
 * What it does not cover fails the build, and all else gives what stock Peggy gives. The output is an ES module with one function for each start rule.
 */
export const plainLoops: Plugin = {
  use(config): void {
    config.passes.generate = [
      (grammar, options): void => {
        const valued = new Set<string>();
        const generate = (): string =>
          new Generator(grammar, valued).module(options.allowedStartRules ?? []);
        // The first run finds the rules that have values, so that the second compiles each rule once.
        generate();
        const code = generate();
        // Peggy wants a source-map node here, but only ever asks it for its text.
        Object.assign(grammar, { code });
      },
    ];
  },
};

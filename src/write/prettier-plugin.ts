import { ConfigError } from "../diagnostics/config-error.js";
import { format } from "./format.js";

/** The whole file is one node, since `format` lays it out. */
interface Formatted {
  type: "document";
  formatted: string;
  end: number;
}

const NAME = "header-config";

/** The files that the plugin claims from Prettier's Markdown. */
export const languages = [
  {
    name: NAME,
    parsers: [NAME],
    filenames: ["config.md"],
    extensions: [".config.md"],
    vscodeLanguageIds: [NAME],
  },
];

/** The parser named `header-config`, for use in `overrides`. */
export const parsers = {
  [NAME]: {
    astFormat: NAME,
    parse: (text: string): Formatted => ({
      type: "document",
      formatted: formatted(text),
      end: text.length,
    }),
    locStart: (): number => 0,
    locEnd: (node: Formatted): number => node.end,
  },
};

/** The printer gives one string: of a document of lines, Prettier would trim those in a fence. */
export const printers = {
  [NAME]: { print: (path: { node: Formatted }): string => path.node.formatted },
};

function formatted(text: string): string {
  try {
    return format(text);
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    // With `loc`, Prettier shows the line.
    throw Object.assign(new SyntaxError(error.message, { cause: error }), { loc: error.position });
  }
}

import { ConfigError } from "../core/diagnostics/config-error.js";
import { hasMark } from "../core/semantic/mark.js";
import { scanFreeText } from "../core/syntax/grammar.js";
import { format } from "./format.js";

/** The whole file is one node, since `format` lays it out. */
interface WholeFile {
  type: "document";
  /** What to print. */
  text: string;
  end: number;
  /** For a manual, the options with which Prettier's Markdown prints it instead. */
  markdown?: PrettierOptions;
}

/** As much of Prettier's options as the plugin uses. */
interface PrettierOptions {
  parser?: unknown;
  filepath?: string;
  insertPragma?: boolean;
  embeddedLanguageFormatting?: string;
  plugins?: unknown[];
}

interface MarkdownPrinter {
  insertPragma: (text: string) => string;
}

type TextToDoc = (text: string, options: PrettierOptions) => Promise<unknown>;
type PrintEmbedded = (textToDoc: TextToDoc) => Promise<unknown>;

const NAME = "header-config";
/** Prettier chooses a parser by the file's name alone, so this one looks at the folder and text. */
const NAME_OR_MARKDOWN = "header-config-or-markdown";
const IN_DOCS = /(?:^|[\\/])docs?[\\/]config\.md$/i;

/** The files that the plugin claims from Prettier's Markdown. */
export const languages = [
  {
    name: NAME,
    parsers: [NAME],
    extensions: [".config.md"],
    vscodeLanguageIds: [NAME],
  },
  { name: NAME_OR_MARKDOWN, parsers: [NAME_OR_MARKDOWN], filenames: ["config.md"] },
];

const parser = {
  astFormat: NAME,
  parse: parseConfig,
  hasPragma,
  hasIgnorePragma: (text: string): boolean => hasComment(text, ["@noformat", "@noprettier"]),
  locStart: (): number => 0,
  locEnd: (node: WholeFile): number => node.end,
};

/** The parser named `header-config` is for use in `overrides`. */
export const parsers = {
  [NAME]: parser,
  [NAME_OR_MARKDOWN]: {
    ...parser,
    parse: (text: string, options: PrettierOptions): WholeFile | Promise<WholeFile> =>
      isManual(text, options) ? parseManual(text, options) : parseConfig(text, options),
  },
};

/** The file is printed as one string. Given line by line, Prettier would trim the lines of a fence. */
export const printers = {
  [NAME]: {
    print: (path: { node: WholeFile }): string => path.node.text,
    embed: embedManual,
    getVisitorKeys: (): string[] => [],
    // What `--debug-check` compares before and after. A manual's text is not formatted yet.
    massageAstNode: ({ text, markdown }: WholeFile): { text?: string } =>
      markdown ? {} : { text },
  },
};

/** Prettier ignores the case of a name, so it also hands over `CONFIG.md`, which is written like a README. */
function isManual(text: string, { filepath = "config.md" }: PrettierOptions): boolean {
  return (IN_DOCS.test(filepath) || !filepath.endsWith("config.md")) && !hasMark(text);
}

/** It formats at once, so that an error in the file is a syntax error to Prettier. */
function parseConfig(text: string, options?: PrettierOptions): WholeFile {
  try {
    const formatted = format(text);
    const needsPragma = options?.insertPragma && !hasPragma(formatted);
    const printed = needsPragma ? format(`<!-- ${NAME} -->\n\n${formatted}`) : formatted;
    return { type: "document", text: printed, end: text.length };
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    // With `loc`, Prettier shows the line.
    throw Object.assign(new SyntaxError(error.message, { cause: error }), { loc: error.position });
  }
}

async function parseManual(text: string, options: PrettierOptions): Promise<WholeFile> {
  const { embeddedLanguageFormatting, insertPragma } = options;
  // Prettier calls `embed` only under "auto". The user's choice still holds for the manual's code.
  options.embeddedLanguageFormatting = "auto";
  const needsPragma = insertPragma && !hasPragma(text);
  return {
    type: "document",
    text: needsPragma ? (await markdownPrinter(options)).insertPragma(text) : text,
    end: text.length,
    markdown: { parser: "markdown", embeddedLanguageFormatting, insertPragma: false },
  };
}

function embedManual({ node: { text, markdown } }: { node: WholeFile }): PrintEmbedded | undefined {
  if (!markdown) return undefined;
  // Prettier takes the last line's ending off an embedded text.
  return async (textToDoc) => [await textToDoc(text, markdown), "\n"];
}

/** Prettier lists its own languages among the plugins, and loads a printer when it is called for. */
async function markdownPrinter({ plugins }: PrettierOptions): Promise<MarkdownPrinter> {
  type Plugin = { printers?: { mdast?: MarkdownPrinter | (() => Promise<MarkdownPrinter>) } };
  const printer = (plugins as Plugin[]).flatMap(({ printers }) => printers?.mdast ?? []).at(-1)!;
  return typeof printer === "function" ? printer() : printer;
}

function hasPragma(text: string): boolean {
  return hasMark(text) || hasComment(text, ["@format", "@prettier"]);
}

/** Whether a comment, outside any fence, has one of `pragmas` as a line. */
function hasComment(text: string, pragmas: string[]): boolean {
  const lines: string[][] = [];
  scanFreeText(text, (node) => {
    if (node.type === "comment") lines.push(node.value.split("\n"));
  });
  return lines.flat().some((line) => pragmas.includes(line.trim()));
}

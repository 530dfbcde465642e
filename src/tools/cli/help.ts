import type { Command, Flag } from "./command.js";
import { SHARED_FLAGS } from "./invocation.js";

const WIDTH = 80;

export function overview(commands: Record<string, Command>): string {
  const rows = Object.entries(commands).map(([name, { operands, summary }]): Row => [
    `${name} ${operands}`,
    summary,
  ]);
  return paragraphs(
    "Usage: header-config COMMAND [OPTIONS]",
    "Works with configuration files written like Markdown.",
    `Commands:\n${table(rows)}`,
    optionTable(SHARED_FLAGS),
    'A FILE of "-" is standard input. "header-config COMMAND --help" tells more.',
    "Exit status: 0 for success, 1 for an invalid file or a missing key,\n" +
      "2 for wrong usage or a file that cannot be read or written.",
    "Example:\n  header-config get config.md Database:host",
  );
}

export function commandHelp(name: string, command: Command): string {
  const { operands, summary, notes, flags, example } = command;
  return paragraphs(
    ["Usage: header-config", name, operands, "[OPTIONS]"].filter(Boolean).join(" "),
    [`${summary}.`, ...(notes?.split("\n") ?? [])].map((text) => wrapped(text)).join("\n"),
    optionTable({ ...flags, ...SHARED_FLAGS }),
    `Example:\n  ${example}`,
  );
}

type Row = [name: string, help: string];

function optionTable(flags: Record<string, Flag>): string {
  const rows = Object.entries(flags).map(([name, { short, value = [], help }]): Row => [
    `${short ? `-${short}, ` : ""}--${name} ${[value].flat().join("|")}`.trim(),
    help,
  ]);
  return `Options:\n${table(rows)}`;
}

function table(rows: Row[]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, help]) => wrapped(help, `  ${name.padEnd(width)}  `)).join("\n");
}

/** `text` after `lead`, with its further lines indented as far. */
function wrapped(text: string, lead = ""): string {
  const line = new RegExp(`\\S.{0,${WIDTH - lead.length - 1}}(?= |$)|\\S+`, "g");
  return lead + text.match(line)!.join(`\n${" ".repeat(lead.length)}`);
}

function paragraphs(...texts: string[]): string {
  return `${texts.join("\n\n")}\n`;
}

export const FORMATS = ["env", "ini", "json", "yaml", "toml"] as const;

export type Format = (typeof FORMATS)[number];

export const FORMAT_NAMES: Record<Format, string> = {
  env: ".env",
  ini: "INI",
  json: "JSON",
  yaml: "YAML",
  toml: "TOML",
};

const BY_EXTENSION = new Map<string, Format>([
  ["env", "env"],
  ["ini", "ini"],
  ["cfg", "ini"],
  ["json", "json"],
  ["jsonc", "json"],
  ["yaml", "yaml"],
  ["yml", "yaml"],
  ["toml", "toml"],
]);

/** The format that a file's name tells. The extension comes first, so `.env.yaml` is YAML. */
export function formatOfName(path: string): Format | undefined {
  const name = path.split(/[/\\]/).at(-1)!.toLowerCase();
  const extension = name.includes(".") ? name.split(".").at(-1)! : "";
  return BY_EXTENSION.get(extension) ?? (name.startsWith(".env.") ? "env" : undefined);
}

export const FORMATS = ["env", "ini", "json", "yaml", "toml"] as const;

export type Format = (typeof FORMATS)[number];

const OTHER_EXTENSIONS: Record<string, string> = { ini: "cfg", json: "jsonc", yaml: "yml" };

/** The format that a file's name tells. The extension comes first, so `.env.yaml` is YAML. */
export function formatOfName(path: string): Format | undefined {
  const name = path.split(/[/\\]/).at(-1)!.toLowerCase();
  const extension = name.includes(".") ? name.split(".").at(-1)! : "";
  const format = FORMATS.find((one) => extension === one || extension === OTHER_EXTENSIONS[one]);
  return format ?? (name.startsWith(".env.") ? "env" : undefined);
}

const compiled = new Map<string, RegExp>();

/**
 * A pattern with `\p{...}` classes, compiled when it is first used. V8 looks up those of a literal as
 * the file loads, which takes longer than reading a configuration does. It has the flags `g` and `u`.
 */
export function unicodePattern(source: string): RegExp {
  if (!compiled.has(source)) compiled.set(source, new RegExp(source, "gu"));
  return compiled.get(source)!;
}

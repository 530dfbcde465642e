import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { ROOT } from "../support/command.js";

const ENTRIES = ["core", "index", "node"].flatMap((name) => [`${name}.d.ts`, `${name}.d.cts`]);
/** Nobody needs to name these: each is only a base of exported types, or a part of their union. */
const PARTS = ["Located", "SchemaWarning", "StandardTypedV1"];

const DIST = join(ROOT, "dist");
const program = ts.createProgram(
  ENTRIES.map((entry) => join(DIST, entry)),
  { module: ts.ModuleKind.Node16, lib: ["lib.es2022.d.ts"], types: [] },
);
const checker = program.getTypeChecker();

const resolved = (symbol: ts.Symbol): ts.Symbol =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;

function exportsOf(entry: string): ts.Symbol[] {
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(DIST, entry)));
  return checker.getExportsOfModule(module).map(resolved);
}

/** Leaves out the language's own types, type parameters, fields, and the members of a namespace. */
function isOurType({ flags, declarations = [] }: ts.Symbol): boolean {
  const isOurs = ({ parent }) => ts.isSourceFile(parent) && parent.fileName.startsWith(DIST);
  return (flags & ts.SymbolFlags.Type) !== 0 && declarations.some(isOurs);
}

/** `symbols`, and every type that their declarations lead to. */
function reachedFrom(symbols: ts.Symbol[]): ts.Symbol[] {
  const reached = new Set(symbols);
  const visit = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined;
    if (symbol && isOurType(resolved(symbol))) reached.add(resolved(symbol));
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) symbol.declarations.forEach(visit);
  return [...reached];
}

const names = (symbols: ts.Symbol[]): string[] => symbols.map(({ name }) => name);

describe.each(ENTRIES)("%s", (entry) => {
  test("exports every type that its signatures use", () => {
    const exported = exportsOf(entry);
    const missing = reachedFrom(exported).filter((symbol) => !exported.includes(symbol));
    expect(names(missing).filter((name) => !PARTS.includes(name))).toEqual([]);
  });

  test("exports no type that no function or class uses", () => {
    const exported = exportsOf(entry);
    const used = reachedFrom(exported.filter(({ flags }) => flags & ts.SymbolFlags.Value));
    expect(names(used)).toContain("Point");
    expect(names(exported.filter((symbol) => !used.includes(symbol)))).toEqual([]);
  });

  test("documents every export", () => {
    const bare = exportsOf(entry).filter((symbol) => !symbol.getDocumentationComment(checker)[0]);
    expect(names(bare)).toEqual([]);
  });
});

// The start rules of header-config.peggy, as build.ts writes them to parser.js.
// src/syntax/grammar.ts gives them their types.
type StartRule = (text: string, options?: object) => unknown;

export const Nodes: StartRule;
export const FreeText: StartRule;
export const HeaderLine: StartRule;
export const IsKey: StartRule;
export const IsOneLineValue: StartRule;

// The start rules of header-config.peggy, as build.ts writes them to parser.js.
import type { ConfigListener, FreeTextListener, HeaderSyntax } from "../src/syntax/listener.js";

export function Config(text: string, options: { listener: ConfigListener }): void;
export function FreeText(text: string, options: { listener: FreeTextListener }): void;
export function HeaderLine(text: string): HeaderSyntax | null;
export function IsKey(text: string): boolean;
export function IsOneLineValue(text: string): boolean;

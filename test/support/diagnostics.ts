import assert from "node:assert/strict";
import { ConfigError, type Diagnostic, type Position } from "../../src/index.js";

/** The `ConfigError` that `action` must throw. */
export function failure(action: () => unknown): ConfigError {
  try {
    action();
  } catch (error) {
    if (error instanceof ConfigError) return error;
    throw error;
  }
  assert.fail("expected a ConfigError");
}

/** Such as `2:1-2:5`. */
export const span = (position?: Position) =>
  position &&
  `${position.start.line}:${position.start.column}-${position.end.line}:${position.end.column}`;

/** Such as `duplicate-key 2:1-2:2 1:1-1:2`: the code, the place, and the related places. */
export const summary = ({ code, position, related = [] }: Diagnostic) =>
  [code, span(position), ...related.map((other) => span(other.position))].filter(Boolean).join(" ");

export const slice = (text: string, position?: Position) =>
  position && text.slice(position.start.offset, position.end.offset);

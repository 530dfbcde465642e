import type { CompletionItemKind } from "vscode-languageserver";
import type { Expectation } from "../../../../schema/typing/expectation.js";

/** Something to offer: what is written, and what the schema expects of it. */
export interface Offer {
  label: string;
  text: string;
  kind: CompletionItemKind;
  expected?: Expectation;
}

/** Offers that take the place of the text between two offsets. */
export interface Offers {
  start: number;
  end: number;
  offers: Offer[];
}

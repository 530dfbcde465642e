// What the grammar hands over as it reads. Places are offsets: lines and columns cost time, so
// they are worked out only for those who want them.

export interface Token {
  text: string;
  start: number;
}

export interface HeaderSyntax {
  style: "atx" | "setext";
  level: number;
  closingHashes: number;
  title: Token;
  anchor: Token | null;
  /** Where a setext header's underline starts. */
  underline: number | null;
  start: number;
  end: number;
}

export interface FenceSyntax {
  /** The opening run of backticks or tildes. */
  marker: string;
  lines: string[];
  start: number;
  /** `null` if the fence is never closed. */
  end: number | null;
}

export interface ConfigListener {
  header(header: HeaderSyntax): void;
  ambiguousHeader(header: HeaderSyntax): void;
  entry(key: string, start: number, value: string, valueStart: number): void;
  fencedEntry(key: string, start: number, fence: FenceSyntax): void;
  strayFence(fence: FenceSyntax): void;
  /** `end` is `null` if the comment is never closed. */
  comment(value: string, start: number, end: number | null): void;
  textAfterComment(start: number, end: number): void;
  divider(start: number, end: number): void;
}

export interface FreeTextListener extends Pick<ConfigListener, "comment"> {
  /** `next` is the start of the line below the header. */
  header(header: HeaderSyntax, next: number): void;
  fence(fence: FenceSyntax): void;
}

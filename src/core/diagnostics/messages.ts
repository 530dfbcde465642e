import { quote } from "../text/quote.js";
import type { Problem } from "./diagnostic.js";

export function invalidEncoding(encoding: string): Problem {
  return {
    code: "invalid-encoding",
    message: `the bytes here are not valid ${encoding.toUpperCase()}`,
    hint: 'save the file as UTF-8, or name its encoding with the "encoding" option (--encoding), such as windows-1252',
  };
}

export function invalidCharacter(): Problem {
  return {
    code: "invalid-character",
    message: "a NUL character cannot stand in the text",
    hint: "remove it; if the file is UTF-16 or UTF-32, save it as UTF-8",
  };
}

export function unclosedComment(): Problem {
  return {
    code: "unclosed-comment",
    message: "this comment is never closed",
    hint: 'end it with "-->"',
  };
}

export function textAfterComment(): Problem {
  return {
    code: "text-after-comment",
    message: "text follows a comment on its line",
    hint: "move it to a line of its own, or into the comment",
  };
}

export function strayFence(): Problem {
  return {
    code: "stray-fence",
    message: "this fence is the value of no key",
    hint: "put a key, alone on its line, above the fence",
  };
}

export function unclosedFence(marker: string): Problem {
  const characters = marker.startsWith("`") ? "backticks" : "tildes";
  return {
    code: "unclosed-fence",
    message: "this fence is never closed",
    hint: `end it with a line of ${marker.length} or more ${characters} and nothing else`,
  };
}

export function ambiguousUnderline(): Problem {
  return {
    code: "ambiguous-underline",
    message: "this underline follows several lines, so its title is unclear",
    hint: "for a header, put a blank line above the title; for a divider, put one above this line",
  };
}

/** The title is not quoted: above an underline, it may be an entry that was never meant as one. */
export function levelSkipped(
  { level, style }: { level: number; style: "atx" | "setext" },
  previous: number,
): Problem {
  return {
    code: "level-skipped",
    message:
      previous === 0
        ? `the first header is level ${level}, but must be level 1`
        : `a level ${level} header follows a level ${previous} header`,
    hint:
      style === "setext"
        ? 'underline it with "=", or, if the dashes are a divider, put a blank line above them'
        : `give it ${previous ? `${previous + 1} hashes` : "one hash"}, or add the missing ${level - previous > 2 ? "levels" : "level"} above it`,
  };
}

export function frontMatter(): Problem {
  return {
    code: "level-skipped",
    message: "front matter is read as entries and a level 2 header",
    hint: "remove it, or put it in <!-- ... -->",
  };
}

export function mergeConflict(): Problem {
  return {
    code: "merge-conflict",
    message: "a merge conflict starts here",
    hint: "keep one side, and remove the markers",
  };
}

export function duplicateKey(flatKey: string): Problem {
  return {
    code: "duplicate-key",
    message: `${quote(flatKey)} is set twice`,
    hint: "remove one, or move it under another header",
  };
}

export function duplicateAnchor(id: string): Problem {
  return {
    code: "duplicate-anchor",
    message: `the anchor ${quote(id)} is used twice`,
    hint: "give one of the headers another anchor",
  };
}

const TOO_MUCH = {
  maxLength: "the text is too long",
  maxLines: "the text has too many lines",
  maxDepth: "the headers nest too deeply",
  maxKeyLength: "a flat key is too long",
  maxTotalKeyLength: "the flat keys are too long in total",
};

type Limit = keyof typeof TOO_MUCH;

export function limitExceeded(name: Limit, limits: Record<Limit, number>): Problem {
  return {
    code: "limit-exceeded",
    message: `${TOO_MUCH[name]}: ${name} is ${limits[name]}`,
    hint: `if that is intended, a program can raise limits.${name}`,
  };
}

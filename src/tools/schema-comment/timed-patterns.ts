import { createContext, Script } from "node:vm";
import { errorCode } from "../../node/system.js";
import { regExpOf, type Pattern } from "../../schema/json-schema/rules.js";

/** How long one text may take, in milliseconds. */
const PATIENCE = 1000;
const MOST_REMEMBERED = 100_000;

let sandbox: { script: Script; context: Record<string, unknown> } | undefined;

/**
 * A pattern that is given up on, and added to `slow`, once it takes too long, as `^(a+)+$` can. Timing
 * it costs a tenth of a millisecond, so answers are remembered from one keystroke to the next.
 */
export function timedPattern(source: string, slow: Set<string>): Pattern {
  const regExp = regExpOf(source);
  const answers = new Map<string, boolean>();
  // With few choices to make, and none within a repeated group, a short text cannot take long.
  const isSimple = !/\)[*+{]/.test(source) && source.split(/[*+?{|]/).length <= 4;
  return (text) => {
    if (!regExp || slow.has(source)) return undefined;
    if (isSimple && text.length <= 100) return regExp.test(text);
    if (answers.size > MOST_REMEMBERED) answers.clear();
    const answer = answers.get(text) ?? testInTime(regExp, text);
    if (answer === undefined) slow.add(source);
    else answers.set(text, answer);
    return answer;
  };
}

/** Only a script's time-out can interrupt a regular expression. */
function testInTime(regExp: RegExp, text: string): boolean | undefined {
  const { script, context } = (sandbox ??= {
    script: new Script("test()"),
    context: createContext(),
  });
  context.test = (): boolean => regExp.test(text);
  try {
    return script.runInContext(context, { timeout: PATIENCE }) as boolean;
  } catch (error) {
    if (errorCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT") return undefined;
    throw error;
  }
}

import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync } from "node:fs";
import { expect, test } from "vitest";
import { RESERVED_NAMES } from "../../../src/tools/cli/shell.js";
import { folderWith, HANG, printed } from "../../support/command.js";

const SHELLS = ["bash", "zsh", "ksh93", "mksh", "dash"];
const pathOf = (shell) =>
  realpathSync(execFileSync("which", [shell], { encoding: "utf8", timeout: HANG }).trim());

test.each(SHELLS)("every name that %s does not simply assign is reserved", (shell) => {
  // A shell's special names are among the words in its own program.
  const words = readFileSync(pathOf(shell), "latin1").match(/\b[A-Z_][A-Z\d_]{2,}\b/g);
  const isOrdinary = shell === "zsh" ? "[[ \\${(t)$name} != *special* ]]" : "true";
  const { exec } = folderWith({
    names: [...new Set([...words, "OPTIND"]), ""].join("\n"),
    "ask.sh": `while read -r name; do
      said=$( (eval "$name='x y[1]'; [ \\"\\$$name\\" = 'x y[1]' ] && ${isOrdinary} && echo ok") 2>&1 </dev/null)
      [ "$said" = ok ] || echo "$name"
    done <names`,
  });
  const special = exec("env", ["-i", pathOf(shell), "ask.sh"])
    .stdout.trim()
    .split("\n");
  expect(special).toContain("OPTIND");
  expect(special.filter((name) => name !== "LANG" && !RESERVED_NAMES.has(name))).toEqual([]);
});

test.each(SHELLS)("%s reads every value back", (shell) => {
  const values = ["Bob's shop", "it's $(echo no) `echo no` \\ ! \"", "a'\nb*~{1,2}"];
  const text = values.map((value, i) => `k${i}\n~~~\n${value}\n~~~`).join("\n");
  const script = `hc flat c.md --format env >out && ${shell} -c '. ./out; printf "%s|" "$K0" "$K1" "$K2"'`;
  expect(folderWith({ "c.md": text }).shell(script)).toEqual(printed(`${values.join("|")}|`));
});

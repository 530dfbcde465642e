import { loadBundle, SUCCESS, UsageError, type Command } from "../command.js";

export const lsp: Command = {
  summary: "Run the language server for an editor",
  operands: "",
  flags: {
    stdio: { help: "talk over standard input and output, which is the only way" },
    clientProcessId: { value: "PID", help: "end when this process does" },
  },
  example: "header-config lsp --stdio",

  run({ flags }) {
    if (!flags.has("stdio")) throw new UsageError("--stdio is missing");
    loadBundle("server");
    return Promise.resolve(SUCCESS);
  },
};

import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, folderWith, ROOT } from "../support/command.js";
import { MARK, SCHEMA } from "../support/editor-schema.js";

test("Neovim, set up as the docs say, gets diagnostics, hover, completion and a fix beside an emoji", () => {
  const { shell, path } = folderWith({
    "init.lua": /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/editors.md"), "utf8"))[1],
    "drive.lua": readFileSync(join(ROOT, "test/editor/neovim.lua")),
    "s.json": SCHEMA,
    "config.md": `${MARK}name 😀 é # why\n# Server\nport 80\nlevel info\n`,
  });
  symlinkSync(CLI, path("header-config"));
  const { stdout } = shell(
    'HOME="$PWD" PATH="$PWD:$PATH" nvim --headless -n -i NONE -u init.lua -c "luafile drive.lua"',
  );
  expect(JSON.parse(stdout)).toEqual({
    before: ["foreign-syntax"],
    hover: expect.stringContaining("APP_SERVER__PORT"),
    completion: ["debug", "info"],
    fixed: ["<!-- why -->", "name 😀 é"],
    after: ["invalid-value"],
  });
});

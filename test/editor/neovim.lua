-- Drives the server through Neovim's own client, and prints what it saw as JSON.
local seen = {}
local ok, failure = pcall(function()
  local function wait(condition) assert(vim.wait(60000, condition, 20), "timed out") end
  local function ask(method, line, column, more)
    vim.api.nvim_win_set_cursor(0, { line, column })
    local params = vim.tbl_extend("force", vim.lsp.util.make_position_params(0, "utf-16"), more or {})
    return select(2, next(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000))).result
  end
  local function codes()
    return vim.tbl_map(function(diagnostic) return diagnostic.code end, vim.diagnostic.get(0))
  end

  vim.cmd("edit config.md")
  wait(function() return #codes() > 0 end)
  seen.before = codes()
  seen.hover = ask("hover", 4, 1).contents.value
  seen.completion = vim.tbl_map(function(item) return item.label end, ask("completion", 5, 7))

  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.api.nvim_win_set_cursor(0, { 2, 0 })
  vim.lsp.buf.code_action()
  wait(function() return #codes() == 0 end)
  seen.fixed = vim.api.nvim_buf_get_lines(0, 1, 3, true)

  vim.fn.writefile({ '{ "properties": { "name": { "type": "number" } }, "additionalProperties": true }' }, "s.json")
  wait(function() return #codes() > 0 end)
  seen.after = codes()
end)
io.stdout:write(vim.fn.json_encode(ok and seen or failure))
vim.cmd("qall!")

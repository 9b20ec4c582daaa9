-- An editing session, run by neovim.test.js in the project that it lays out.

local function open(name)
  vim.cmd("hide edit " .. name)
  return vim.api.nvim_get_current_buf()
end

--- Waits for the buffer's diagnostics to be `expected`, each as "line:byte:rule".
local function expect(buffer, expected)
  local function shown()
    return vim.tbl_map(function(found)
      return ("%d:%d:%s"):format(found.lnum, found.col, found.code)
    end, vim.diagnostic.get(buffer))
  end
  local arrived = vim.wait(20000, function()
    return vim.deep_equal(shown(), expected)
  end, 10)
  assert(arrived, ("expected %s, got %s"):format(vim.inspect(expected), vim.inspect(shown())))
end

local function choose_action(title)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if options.format_item(item):find(title, 1, true) then
        return choose(item)
      end
    end
  end
  vim.lsp.buf.code_action()
end

local function session()
  local wrapper = open("wrapper.ts")
  expect(wrapper, { "0:8:no-symbol-wrapper" })
  local on_finding = { textDocument = { uri = vim.uri_from_bufnr(wrapper) }, position = { line = 0, character = 9 } }
  local _, page = next(vim.lsp.buf_request_sync(wrapper, "textDocument/hover", on_finding, 20000))
  assert(page.result.contents.value:find("# no-symbol-wrapper\n", 1, true))
  choose_action("all safe")
  expect(wrapper, {})
  assert(vim.api.nvim_get_current_line() == '"😀"; Symbol();')

  vim.api.nvim_buf_set_text(wrapper, 0, 8, 0, 8, { "new " })
  expect(wrapper, { "0:8:no-symbol-wrapper" })
  vim.api.nvim_win_set_cursor(0, { 1, 8 })
  choose_action("Disable")
  expect(wrapper, {})
  assert(vim.fn.getline(1) == "// symlint-disable-next-line no-symbol-wrapper")

  local known = open("known.js")
  vim.api.nvim_buf_set_lines(known, 0, 0, true, { "fresh(new Symbol());" })
  expect(known, { "0:6:no-symbol-wrapper" })

  local use = open("use.js")
  local place = { textDocument = { uri = vim.uri_from_bufnr(use) }, position = { line = 1, character = 40 } }
  local _, hover = next(vim.lsp.buf_request_sync(use, "textDocument/hover", place, 20000))
  assert(hover.result.contents.value:find("keys.js:2", 1, true))

  vim.api.nvim_buf_set_lines(open("keys.js"), 1, 2, true, {})
  expect(use, { "1:33:no-undefined-key" })

  local config = open(".symlintrc.json")
  vim.api.nvim_set_current_line('{ "rule": {} }')
  expect(config, { "0:2:invalid-config" })
  vim.api.nvim_set_current_line('{ "rules": { "no-undefined-key": "off" } }')
  vim.cmd("silent write")
  expect(config, {})
  expect(use, {})
end

local passed, failure = xpcall(session, debug.traceback)
if passed then
  io.stdout:write("done")
  vim.cmd("quitall!")
else
  io.stderr:write(failure)
  vim.cmd("cquit!")
end

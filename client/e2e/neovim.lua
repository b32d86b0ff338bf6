-- Uses Xylem through Neovim's own commands, and writes what each step saw to $REPORT.
local report = {}

local function step(name, act)
  local ok, result = pcall(act)
  report[name] = ok and { value = result } or { error = tostring(result) }
end

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), 'Timed out waiting for ' .. what)
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), '\n') .. '\n'
end

local function open(file)
  vim.cmd('edit ' .. file)
  wait_for('the server', function()
    local _, client = next(vim.lsp.buf_get_clients(0))
    return client ~= nil and client.initialized == true
  end)
end

local function errors()
  local filter = { severity = vim.diagnostic.severity.ERROR }
  wait_for('errors', function() return #vim.diagnostic.get(0, filter) > 0 end)
  return vim.diagnostic.get(0, filter)
end

local function floating_window()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then return window end
  end
end

vim.o.expandtab = true
vim.o.shiftwidth = 2

step('diagnostics', function()
  open('broken.xml')
  return vim.tbl_map(function(diagnostic) return diagnostic.lnum + 1 end, errors())
end)

step('hover', function()
  vim.fn.cursor(12, 6)
  vim.lsp.buf.hover()
  wait_for('the hover', function() return floating_window() ~= nil end)
  local text = text_of(vim.api.nvim_win_get_buf(floating_window()))
  vim.api.nvim_win_close(floating_window(), true)
  return text
end)

step('rename', function()
  vim.fn.cursor(8, 5)
  vim.lsp.buf.rename('tree')
  wait_for('the rename', function() return vim.bo.modified end)
  return text_of(0)
end)

step('format on save', function()
  open('untidy.xml')
  -- Neovim gives a formatter one second, which a busy machine can miss.
  local untidy = text_of(0)
  wait_for('formatting', function()
    vim.cmd('silent write')
    return text_of(0) ~= untidy
  end)
  return table.concat(vim.fn.readfile('untidy.xml', 'b'), '\n')
end)

step('schema error', function()
  open('order.xml')
  return errors()[1].message
end)

vim.fn.writefile({ vim.fn.json_encode(report) }, vim.env.REPORT)

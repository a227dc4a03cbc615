-- Makes each request about the name at $PLACE as a user would, and prints what was seen as JSON.

---@type {line: integer, column: integer, new_name: string}
local place = vim.json.decode(vim.env.PLACE)
local main = vim.api.nvim_get_current_buf()

---@generic T
---@param what string
---@param look fun(): T|false|nil
---@return T
local function await(what, look)
  local found
  assert(vim.wait(30000, function()
    found = look()
    return found and true or false
  end, 10), 'gave up waiting for ' .. what)
  return found
end

--- The places that a command would put in the quickfix list, counted from 0.
---@param command fun(options: vim.lsp.ListOpts)
---@return [string, integer, integer][]
local function listed(command)
  local items
  command({ on_list = function(list) items = list.items end })
  return vim.tbl_map(function(it)
    return { vim.fs.basename(it.filename), it.lnum - 1, it.col - 1 }
  end, await('a list', function() return items end))
end

---@param method string
---@param more table<string, any>
---@return {result: any, err: lsp.ResponseError?}
local function ask(method, more)
  local client = vim.lsp.get_clients({ bufnr = main })[1]
  local params = vim.tbl_extend('force', vim.lsp.util.make_position_params(0, client.offset_encoding), more)
  return assert(client:request_sync('textDocument/' .. method, params, 30000, main))
end

--- The first line of the first diagnostic of this severity, once there is one.
---@param severity vim.diagnostic.Severity
---@return string
local function diagnostic(severity)
  local found = await('a diagnostic', function() return vim.diagnostic.get(main, { severity = severity })[1] end)
  return vim.split(found.message, '\n')[1]
end

---@param buffer integer
---@return string
local function text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n') .. '\n'
end

---@return table<string, any>
local function visit()
  local seen = { warning = diagnostic(vim.diagnostic.severity.WARN) }
  vim.api.nvim_win_set_cursor(0, { place.line + 1, place.column + 2 })

  seen.definition = listed(vim.lsp.buf.definition)
  seen.references = listed(function(options) vim.lsp.buf.references(nil, options) end)
  seen.symbols = listed(function(options) vim.lsp.buf.workspace_symbol('uni', options) end)
  seen.hover = ask('hover', {}).result.contents.value
  seen.completions = vim.tbl_map(function(it) return it.label end, ask('completion', {}).result.items)
  seen.refusal = ask('rename', { newName = 'where' }).err.message
  seen.color = await('a colour', function()
    return (vim.lsp.semantic_tokens.get_at_pos(main, place.line, place.column) or {})[1]
  end).type

  vim.lsp.buf.document_highlight()
  local namespace = vim.api.nvim_create_namespace('nvim.lsp.references')
  await('the highlights', function() return vim.api.nvim_buf_get_extmarks(main, namespace, 0, -1, {})[1] end)
  seen.highlights = vim.tbl_map(function(it)
    return { 'Main.silt', it[2], it[3] }
  end, vim.api.nvim_buf_get_extmarks(main, namespace, 0, -1, {}))

  -- The text that Neovim offers to edit comes from `prepareRename`.
  vim.ui.input = function(options, on_confirm)
    seen.offered = options.default
    on_confirm(place.new_name)
  end
  vim.lsp.buf.rename()
  await('the rename', function() return vim.bo[main].modified end)
  local lib = vim.fn.bufnr('Lib.silt')
  seen.renamed = { text(lib), text(main) }

  -- Neither file is saved. Undoing the rename here alone leaves a name that `Lib` no longer has.
  await('both texts to count', function()
    return vim.lsp.get_clients({ bufnr = lib })[1]
      and ask('definition', {}).result
      and #vim.diagnostic.get(main, { severity = vim.diagnostic.severity.ERROR }) == 0
  end)
  vim.cmd('silent undo')
  seen.error = diagnostic(vim.diagnostic.severity.ERROR)
  return seen
end

local is_fine, result = pcall(visit)
io.stdout:write(vim.json.encode(is_fine and result or { failure = result }))
vim.cmd('quitall!')

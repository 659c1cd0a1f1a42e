-- Uses the server as a person would, and writes what Neovim then holds to the file that $SEEN names.
local seen = {}

local function wait(what, condition)
  assert(vim.wait(60000, condition, 20), 'timed out before ' .. what .. ': ' .. vim.inspect(vim.diagnostic.get(0)))
end

local function lines() return vim.api.nvim_buf_get_lines(0, 0, -1, true) end
local function type_in(text) vim.api.nvim_buf_set_lines(0, 0, -1, true, text) end

local function on_line(line)
  return vim.diagnostic.get(0, { lnum = line - 1 })[1]
end

local function diagnostic(line)
  wait('a diagnostic on line ' .. line, function() return on_line(line) ~= nil end)
  return on_line(line)
end

local function ask(method, line, column, more)
  vim.api.nvim_win_set_cursor(0, { line, 0 })
  local params = vim.lsp.util.make_position_params(0, 'utf-16')
  params.position.character = column - 1
  local answers = assert(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, vim.tbl_extend('force', params, more or {}), 60000))
  local _, answer = next(answers)
  return assert(answer.result, method .. ' gave ' .. vim.inspect(answer))
end

local function labels(line, column)
  local items = vim.lsp.util.extract_completion_items(ask('completion', line, column))
  return vim.tbl_map(function(item) return item.label end, items)
end

local function places(locations)
  return vim.tbl_map(function(item)
    return vim.fn.fnamemodify(item.filename, ':t') .. ':' .. item.lnum
  end, vim.lsp.util.locations_to_items(locations, 'utf-16'))
end

-- Takes the first action that Neovim offers at a diagnostic.
local function fix(line)
  vim.api.nvim_win_set_cursor(0, { line, diagnostic(line).col })
  local before = vim.b.changedtick
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.lsp.buf.code_action()
  wait('the fix', function() return vim.b.changedtick ~= before end)
  return lines()
end

local function family(pid)
  local found = { pid }
  for _, child in ipairs(vim.api.nvim_get_proc_children(pid)) do vim.list_extend(found, family(child)) end
  return found
end

local function use()
  vim.cmd('edit app.yaml')
  vim.cmd('Varve')
  local saved = lines()
  seen.dead = diagnostic(1)
  seen.misspelled = diagnostic(3)
  seen.hover = table.concat(vim.lsp.util.convert_input_to_markdown_lines(ask('hover', 4, 4).contents), '\n')
  seen.definition = places(ask('definition', 4, 4))
  seen.references = places(ask('references', 1, 2, { context = { includeDeclaration = true } }))

  type_in({ saved[1], saved[2], saved[3], '  port: many' })
  seen.unsaved = diagnostic(4)
  type_in(saved)
  wait('the error to go', function() return on_line(4) == nil and on_line(3) ~= nil end)

  seen.renamed = fix(3)
  wait('the warning to go', function() return on_line(3) == nil and on_line(1) ~= nil end)
  seen.deleted = fix(1)
  wait('a clean file', function() return #vim.diagnostic.get(0) == 0 end)

  type_in({ 'log:', '  level: ', 'http:', '  po' })
  seen.choices = labels(2, 10)
  seen.keys = labels(4, 5)
  type_in(saved)
  vim.cmd('hide edit .env.local')
  type_in({ 'APP' })
  seen.variables = labels(1, 4)
  seen.processes = family(vim.lsp.get_active_clients()[1].rpc.pid)
end

local ok, failure = xpcall(use, debug.traceback)
if not ok then seen.failure = failure end
vim.fn.writefile({ vim.json.encode(seen) }, vim.env.SEEN)
vim.cmd('qall!')

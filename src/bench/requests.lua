-- wrk script: fills a request template for a random user each time.
-- Arguments: the template's file, the number of users, and a mode. "run" only sends; "check STATUS"
-- also fails on any other status; "fill" goes through the users in order, and ends when all are stored.
-- In the template, @ID@ is the user's number, @SERIAL@ differs in each request, and any other @NAME@
-- is the user's line of the file NAME beside it. All values of one name have the same width.

local pieces, slots, columns = {}, {}, {}
local users, ordered, serial, answered = 0, false, 0, 0

---@param path string
---@return string
local function slurp(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

---@param arguments string[]
function init(arguments)
  users, ordered = tonumber(arguments[2]), arguments[3] == "fill"
  math.randomseed(os.time())
  serial = ordered and 0 or math.random(1e8)
  local template, from = slurp(arguments[1]), 1
  for start, name, after in template:gmatch("()@(%u+)@()") do
    pieces[#pieces + 1] = template:sub(from, start - 1)
    pieces[#pieces + 1] = ""
    slots[#slots + 1] = {at = #pieces, name = name}
    if name ~= "ID" and name ~= "SERIAL" then
      local lines = slurp(arguments[1]:match(".*/") .. name)
      columns[name] = {lines = lines, width = lines:find("\n")}
    end
    from = after
  end
  pieces[#pieces + 1] = template:sub(from)
  if arguments[3] ~= "run" then
    response = function(status, _, body)
      if (ordered and status > 299) or (not ordered and status ~= tonumber(arguments[4])) then
        print("unexpected status " .. status .. ": " .. body)
        os.exit(1)
      end
      answered = answered + 1
      -- The surplus covers the requests that are still under way.
      if ordered and answered > users + 1000 then os.exit(0) end
    end
  end
end

---@return string
function request()
  serial = serial + 1
  local user = ordered and serial % users or math.random(users) - 1
  for _, slot in ipairs(slots) do
    local column = columns[slot.name]
    if column then
      pieces[slot.at] = column.lines:sub(user * column.width + 1, (user + 1) * column.width - 1)
    elseif slot.name == "ID" then
      pieces[slot.at] = string.format("%07d", user)
    else
      pieces[slot.at] = string.format("%09d", serial)
    end
  end
  return table.concat(pieces)
end

---@param summary table
---@param latency table
function done(summary, latency)
  local errors = summary.errors
  print(string.format("RESULT %d %d %d %d", summary.requests, summary.duration, latency:percentile(99),
    errors.connect + errors.read + errors.write + errors.status + errors.timeout))
end

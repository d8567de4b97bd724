-- The second filter. It numbers floats and sections, and fills in the references to them. Those to
-- equations are left to the reader of formulas.

local format = os.getenv("FLOTILLA_FORMAT")
local names = { figure = "Figure", table = "Table", listing = "Listing", algorithm = "Algorithm" }
local targets = {} -- by label: a `number`, a `name` such as "Figure", a `title`, and the true `id`
local counts = { figure = 0, table = 0, listing = 0, algorithm = 0 }
local sections, in_appendix, top_level = {}, false, 6
local numbers_all, numbers_sections = format == "latex", format == "latex"

local function record(label, target)
  if label and label ~= "" and not targets[label] then targets[label] = target end
end

-- LaTeX's labels may stand anywhere within what they name.
local function record_within(element, target)
  element:walk { Span = function(span) record(span.attributes.label, target) end }
end

local function caption_of(float)
  local last = float.content[#float.content]
  return last and last.t == "Div" and last.classes:includes("caption") and last or nil
end

local function label_float(float, target, label)
  local caption = caption_of(float)
  if float.identifier == "" then float.identifier = float.attributes.alias or "" end
  if float.identifier == "" and label then float.identifier = "float-" .. target.name .. target.number end
  target.id = float.identifier
  target.title = caption and pandoc.utils.stringify(caption)
  record(float.identifier, target)
  record(float.attributes.alias, target)
  if not label then return end
  record_within(float, target)
  if not caption then
    caption = pandoc.Div({}, { class = "caption" })
    float.content:insert(caption)
  end
  local first = caption.content[1]
  if not first or (first.t ~= "Para" and first.t ~= "Plain") then
    caption.content:insert(1, pandoc.Plain {})
  end
  caption.content[1].content:insert(1, pandoc.Str(label .. " "))
end

local function is_numbered(float)
  return float.identifier:match("^%a%a%a[-:]") or (numbers_all and caption_of(float))
end

local function number_float(float)
  local kind, letters = float.attributes.kind, 0
  if not names[kind] or not is_numbered(float) then
    label_float(float, {})
    return float, true
  end
  counts[kind] = counts[kind] + 1
  local number = tostring(counts[kind])
  float = float:walk {
    Div = function(panel)
      if not panel.classes:includes("float") or not caption_of(panel) then return nil end
      local letter = string.char(97 + letters % 26)
      letters = letters + 1
      label_float(panel, { name = names[kind], number = number .. letter }, "(" .. letter .. ")")
      return panel
    end,
  }
  label_float(float, { name = names[kind], number = number }, names[kind] .. "\u{a0}" .. number .. ":")
  return float, false
end

local function number_section(header)
  local target = { name = "Section", title = pandoc.utils.stringify(header), id = header.identifier }
  record(header.identifier, target)
  local depth = header.level - top_level + 1
  if not numbers_sections or header.classes:includes("unnumbered") or depth > 3 then return nil end
  for level = 1, 3 do
    sections[level] = level > depth and 0 or (sections[level] or 0) + (level == depth and 1 or 0)
  end
  target.number = table.concat(sections, ".", 1, depth)
  if in_appendix then target.number = target.number:gsub("^%d+", string.char(64 + sections[1] % 27)) end
  header.content:insert(1, pandoc.Str(target.number .. "\u{2002}"))
  return header
end

local function survey(document)
  numbers_sections = numbers_sections or document.meta["number-sections"] == true
  document:walk {
    Header = function(header) top_level = math.min(top_level, header.level) end,
    Link = function(link)
      -- Sphinx numbers every figure that has a caption, once any is named by its number.
      local by_role = link.attributes.refers == "name" and not link.target:match("^#%a%a%a?[-:]")
      numbers_all = numbers_all or by_role or (format == "rst" and link.attributes.refers == "name")
    end,
  }
end

local latest_section
local numbering = { traverse = "topdown" }

function numbering.Header(header)
  local numbered = number_section(header)
  latest_section = targets[header.identifier]
  return numbered
end

function numbering.Div(div)
  if div.classes:includes("appendix") then sections, in_appendix = {}, true end
  if div.classes:includes("float") then return number_float(div) end
  -- An environment that Pandoc does not know may have numbers of its own, which are not its section's.
  local first = div.content[1]
  if format == "latex" and first and first.t == "Para" and not div.classes:includes("center") then
    record_within(first, { uncounted = true })
  end
  local title = first and first.t == "Header" and pandoc.utils.stringify(first) or nil
  record(div.identifier, { id = div.identifier, title = title })
end

function numbering.OrderedList(list)
  for index, item in ipairs(list.content) do
    local target = { name = "Item", number = tostring(list.start + index - 1) }
    for _, block in ipairs(item) do
      if block.t == "Para" or block.t == "Plain" then record_within(block, target) end
    end
  end
end

function numbering.Span(span)
  record(span.attributes.label, latest_section)
  record(span.identifier, { id = span.identifier })
end

local function fill_in(link)
  local refers, label = link.attributes.refers, link.target:sub(2)
  if not refers then return nil end
  local target = targets[label]
  local number = link.attributes.otherwise
  if target and target.uncounted then target = nil end
  number = target and target.name ~= "Section" and target.number or number or target and target.number
  if target and target.name == "Section" and target.id == label then number = target.number end
  local given = pandoc.utils.stringify(link)
  if not target and not number and refers ~= "title" then
    local text = refers == "name" and "(??)" or "??"
    return pandoc.Link(text, link.target, label, {
      ["data-equation"] = "", ["data-omission"] = "markup", ["data-cause"] = "nothing has this label",
    })
  end
  target = target or {}
  local text = target.title or label
  if given ~= "" then
    text = given:gsub("%%s", number or ""):gsub("{number}", number or "")
  elseif number and refers ~= "title" then
    text = (refers == "name" and target.name and target.name .. "\u{a0}" or "") .. number
  end
  return pandoc.Link({ pandoc.Str(text) }, "#" .. (target.id or label))
end

return { { Pandoc = survey }, numbering, { Link = fill_in } }

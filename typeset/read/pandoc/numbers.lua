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

-- LaTeX's counters

local forms = {} -- by kind, such as "S(arabic:figure)"
local resets = {} -- by kind, the depth of the headings at which its count starts again
local has_chapters = os.getenv("FLOTILLA_CHAPTERS") == "yes"

local function depth_of(counter)
  local depth = ({ chapter = 0, section = 1, subsection = 2 })[counter]
  return depth and depth + (has_chapters and 1 or 0)
end

local function section_number(depth)
  local parts = {}
  for level = 1, depth do parts[level] = sections[level] or 0 end
  if in_appendix then parts[1] = string.char(64 + (sections[1] or 0) % 27) end
  return table.concat(parts, ".")
end

local function roman(count)
  local text = ""
  for value, letters in ("1000m 900cm 500d 400cd 100c 90xc 50l 40xl 10x 9ix 5v 4iv 1i"):gmatch("(%d+)(%a+)") do
    text, count = text .. letters:rep(count // tonumber(value)), count % tonumber(value)
  end
  return text
end

local function shown_number(kind)
  return ((forms[kind] or "(arabic:" .. kind .. ")"):gsub("%((%a+):(%a+)%)", function(style, counter)
    local depth = depth_of(counter)
    if style == "the" and depth then return section_number(depth) end
    local count = math.max(0, counts[counter] or sections[depth] or 0)
    local letters = ({ roman = roman(count), alph = string.char(96 + count % 27) })[style:lower()]
    return letters and (style:match("^%u") and letters:upper() or letters) or tostring(count)
  end))
end

local function change_counter(given)
  local kind, by, depth = given.counter, tonumber(given.value:match("^%-?%d%d?%d?%d?$")), depth_of(given.value)
  if counts[kind] and given.change == "form" then
    forms[kind] = given.value
  elseif counts[kind] and given.change == "within" then
    resets[kind], forms[kind] = depth, depth and "(the:" .. given.value .. ").(arabic:" .. kind .. ")"
  elseif counts[kind] and by then
    counts[kind] = by + (given.change == "addto" and counts[kind] or 0)
  else
    local cause = "this counter is not followed, so its numbers may differ from LaTeX's"
    return pandoc.Plain { pandoc.Span({}, { ["data-omission"] = "markup", ["data-cause"] = cause, title = kind }) }
  end
  return {}
end

-- Floats, sections, theorems and notes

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
  local number = shown_number(kind)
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
  for kind, least in pairs(resets) do
    if depth <= least then counts[kind] = 0 end
  end
  target.number = section_number(depth)
  header.content:insert(1, pandoc.Str(target.number .. "\u{2002}"))
  return header
end

local theorems = {
  thm = "Theorem", lem = "Lemma", cor = "Corollary", prp = "Proposition", cnj = "Conjecture",
  def = "Definition", exm = "Example", exr = "Exercise",
}

-- Quarto's. A heading within it is its name.
local function number_theorem(div, name)
  counts[name] = (counts[name] or 0) + 1
  record(div.identifier, { name = name, number = tostring(counts[name]), id = div.identifier })
  local title = pandoc.Inlines(name .. "\u{a0}" .. counts[name])
  if div.content[1] and div.content[1].t == "Header" then
    title = title .. pandoc.Inlines(" (") .. div.content:remove(1).content .. pandoc.Inlines(")")
  end
  div.content:insert(1, pandoc.Para { pandoc.Strong(title) })
  return div
end

local float_ids = {}

local function survey(document)
  local asked = document.meta["number-sections"]
  numbers_sections = numbers_sections or asked ~= nil and pandoc.utils.stringify(asked):lower() == "true"
  local notes = 0
  document.blocks:walk {
    traverse = "topdown",
    Note = function(note)
      notes = notes + 1
      record_within(pandoc.Div(note.content), { name = "Footnote", number = tostring(notes) })
    end,
  }
  document:walk {
    Div = function(div) float_ids[div.identifier] = float_ids[div.identifier] or div.classes:includes("float") end,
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
  -- Pandoc makes an id from a heading's words, and that may be a float's label too.
  if header.identifier ~= "" and float_ids[header.identifier] then
    header.identifier = "section-" .. header.identifier
  end
  local numbered = number_section(header)
  latest_section = targets[header.identifier]
  return numbered or header
end

function numbering.Div(div)
  if div.classes:includes("appendix") then sections, in_appendix = {}, true end
  if div.classes:includes("counter") then return change_counter(div.attributes) end
  if div.classes:includes("float") then return number_float(div) end
  local theorem = format == "markdown" and theorems[div.identifier:match("^(%a+)%-")]
  if theorem then return number_theorem(div, theorem) end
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

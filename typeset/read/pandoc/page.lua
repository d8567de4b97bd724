-- The last filter, after citeproc. It gives the markup that the reader of pages knows.

local function escaped(text)
  return (text:gsub('[&<>"\n]', function(c) return "&#" .. c:byte() .. ";" end))
end

local function html(text) return pandoc.RawBlock("html", text) end

local function opening(tag, attributes)
  local text = "<" .. tag
  for _, name in ipairs { "id", "class", "style", "fig-pos" } do
    local value = attributes[name]
    if value and value ~= "" then text = text .. " " .. name .. '="' .. escaped(value) .. '"' end
  end
  return html(text .. ">")
end

local function style_of(given)
  local share = tonumber(given.width or "")
  return (given.wide and "column-span:all;" or "")
    .. (given.side and "float:" .. given.side .. ";" or "")
    .. (share and "width:" .. 100 * share .. "%" or "")
end

local function write_float(div)
  if not div.classes:includes("float") then return nil end
  local given, blocks = div.attributes, div.content
  local last = blocks[#blocks]
  local caption = last and last.t == "Div" and last.classes:includes("caption") and blocks:remove().content
  local attributes = { id = div.identifier, style = style_of(given), ["fig-pos"] = given.place }
  local grids = {}
  div:walk { Table = function(grid) grids[#grids + 1] = grid end }
  if given.kind == "table" and #grids > 0 then
    -- The caption goes to the first table, so that they are kept together.
    local first = true
    blocks = pandoc.Div(blocks):walk {
      traverse = "topdown",
      Table = function(grid)
        if first and caption then grid.caption = { long = caption } end
        first = false
        return grid, false
      end,
    }.content
    return pandoc.List { opening("div", attributes) } .. blocks .. { html("</div>") }
  end
  local tag = given.kind == "part" and "div" or "figure"
  if caption then blocks:extend(pandoc.List { html("<figcaption>") } .. caption .. { html("</figcaption>") }) end
  return pandoc.List { opening(tag, attributes) } .. blocks .. { html("</" .. tag .. ">") }
end

local function write_formula(formula)
  local tex = formula.mathtype == "DisplayMath" and "\\[%s\\]" or "\\(%s\\)"
  return pandoc.RawInline("html", '<span data-tex="' .. escaped(tex:format(formula.text)) .. '"></span>')
end

-- An image from within the document is copied out under a name of our own. Nothing is fetched.
local copies, count = {}, 0
local function copy_image(image)
  local _, bytes = pandoc.mediabag.lookup(image.src)
  if bytes and not copies[image.src] then
    count = count + 1
    copies[image.src] = pandoc.system.get_working_directory() .. "/image-" .. count
    assert(assert(io.open(copies[image.src], "wb")):write(bytes)):close()
  end
  image.src = copies[image.src] or image.src
  return image
end

local function drop_mark(link) return link.target:match("^@") and link.content or nil end

local function blocks_of(value)
  local kind = pandoc.utils.type(value)
  if kind == "Blocks" then return value end
  if kind == "Inlines" or kind == "string" then return pandoc.List { pandoc.Plain(value) } end
  local blocks = pandoc.List()
  if kind == "List" then
    for _, entry in ipairs(value) do blocks:extend(blocks_of(entry)) end
  elseif kind == "table" then
    local name = pandoc.List()
    for key in ("name literal given family"):gmatch("%S+") do name:extend(blocks_of(value[key])) end
    if #name > 0 then blocks:insert(pandoc.Para(pandoc.utils.blocks_to_inlines(name, pandoc.Inlines(" ")))) end
    for key in ("text department city country affiliation affiliations email"):gmatch("%S+") do
      blocks:extend(blocks_of(value[key]))
    end
  end
  return blocks
end

local function add_title_block(document)
  local meta, header, notes = document.meta, pandoc.List(), pandoc.List()
  local function take_note(note)
    notes:insert(pandoc.Div(note.content, { class = "date" }))
    return {}
  end
  local function add(class, value)
    local blocks = pandoc.Div(blocks_of(value)):walk { Note = take_note }.content
    if #blocks == 0 then return end
    local title = class == "title" and pandoc.Header(1, pandoc.utils.blocks_to_inlines(blocks), { class = class })
    header:insert(title or pandoc.Div(blocks, { class = class }))
  end
  add("title", meta.title)
  add("subtitle", meta.subtitle)
  local authors = meta.author or meta.authors
  for _, author in ipairs(pandoc.utils.type(authors) == "List" and authors or { authors }) do add("author", author) end
  add("date", meta.institute)
  add("date", meta.publishers)
  if os.getenv("FLOTILLA_FORMAT") == "latex" then add("date", meta.dedication) end
  add("date", meta.date)
  -- reStructuredText prints every field of its head.
  local fields = {}
  for key in pairs(os.getenv("FLOTILLA_FORMAT") == "rst" and meta or {}) do
    if not (" title subtitle author authors date abstract link-citations "):find(" " .. key .. " ", 1, true) then
      fields[#fields + 1] = key
    end
  end
  table.sort(fields)
  for _, key in ipairs(fields) do
    local words = pandoc.utils.blocks_to_inlines(blocks_of(meta[key]))
    add("date", pandoc.Inlines(key:gsub("^%l", string.upper) .. ": ") .. words)
  end
  add("abstract", meta.abstract)
  header:extend(notes)
  local keywords = os.getenv("FLOTILLA_FORMAT") == "markdown" and blocks_of(meta.keywords) or {}
  if #keywords > 0 then
    add("date", pandoc.Inlines("Keywords: ") .. pandoc.utils.blocks_to_inlines(keywords, pandoc.Inlines(", ")))
  end
  local language = escaped(pandoc.utils.stringify(meta.lang or meta.language or ""))
  local place = escaped(pandoc.utils.stringify(meta["fig-pos"] or ""))
  local start = pandoc.List { html('<!DOCTYPE html><html lang="' .. language .. '"><body fig-pos="' .. place .. '">') }
  if #header > 0 then start = start .. { html('<div id="title-block-header">') } .. header .. { html("</div>") } end
  return pandoc.Pandoc(start .. document.blocks)
end

-- Pandoc repeats a note wherever it is cited. Each has been marked with its label.
local note_numbers, note_count = {}, 0
local function write_note_once(note)
  local label
  pandoc.Div(note.content):walk { Span = function(span) label = label or span.attributes.note end }
  local number = note_numbers[label]
  if number then return pandoc.Link({ pandoc.Superscript(tostring(number)) }, "#fn" .. number), false end
  note_count = note_count + 1
  if label then note_numbers[label] = note_count end
  return note, false
end

return {
  { Pandoc = add_title_block },
  { Div = write_float, Math = write_formula, Image = copy_image, Link = drop_mark },
  { traverse = "topdown", Note = write_note_once },
}

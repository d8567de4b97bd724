-- The first of three filters. It brings what each format has to one shape:
--   a float       a Div of class "float", with a `kind` and perhaps a Div of class "caption"
--   a reference   a Link to "#label" with a `refers` of "number", "name" or "title"
--   a box         a Div of class "callout"
-- prepare.cpp leaves links to "@NAME=VALUE", called marks, for it.

local format = os.getenv("FLOTILLA_FORMAT")
local stringify = pandoc.utils.stringify

local function set_of(words)
  local set = {}
  for word in words:gmatch("%S+") do set[word] = true end
  return set
end

local function omission(kind, what, cause)
  return pandoc.Span({}, { ["data-omission"] = kind, ["data-cause"] = cause, title = what })
end

local function contents(levels) return pandoc.Div({}, { ["data-flotilla-toc"] = tostring(levels) }) end

local function reference(label, refers, text)
  return pandoc.Link(text or {}, "#" .. label, "", { refers = refers })
end

local function float(id, kind, content, caption, attributes)
  local div = pandoc.Div(content, pandoc.Attr(id, { "float" }, attributes or {}))
  div.attributes.kind = kind
  if caption then div.content:insert(pandoc.Div(caption, { class = "caption" })) end
  return div
end

local function is_space(inline) return inline.t == "Space" or inline.t:match("Break$") end

local function take_id(element)
  local id = element.identifier
  element.identifier = ""
  return id
end

local function is_figure(image)
  local text = stringify(image.caption):lower()
  return #image.caption > 0 and not set_of("image img alt picture png svg jpeg")[text]
    and text ~= "alt text" and not text:match("^%S+%.%a%a%a%a?$")
end

local function kind_named(id)
  return ({ fig = "figure", tbl = "table", lst = "listing" })[id:match("^(%a+)[-:]")]
end

local function figure_of(image)
  local caption = is_figure(image) and { pandoc.Plain(image.caption) } or nil
  image.caption, image.title = {}, image.title:match("^flotilla%-crop:.*") or ""
  local id = take_id(image)
  return float(id, kind_named(id) or "figure", { pandoc.Plain { image } }, caption)
end

local box_titles = { seealso = "See also", versionadded = "New in version", versionchanged = "Changed in version" }

local function box(div, name)
  local first = div.content[1]
  local title = { pandoc.Str(div.attributes.title or box_titles[name] or name:gsub("^%l", string.upper)) }
  if first and (first.t == "Header" or first.classes and first.classes:includes("title")) then
    title = pandoc.utils.blocks_to_inlines { div.content:remove(1) }
  end
  div.content:insert(1, pandoc.Para { pandoc.Strong(title) })
  return pandoc.Div(div.content, pandoc.Attr(div.identifier, { "callout" }))
end

local function barrier(style) return pandoc.Div({}, { style = style }) end

-- LaTeX

local function mark_of(element)
  if element and element.t == "Link" then return element.target:match("^@(%a+)=?(.*)") end
end

local function is_counter(block) return block.t == "Div" and block.classes:includes("counter") end

-- An environment with a caption is a float. A label belongs to the caption before it.
local function latex_float(div)
  local parts, facts, id, caption = pandoc.List(), {}, "", nil
  local kind = ({ flotillatable = "table", flotillaalgorithm = "algorithm" })[div.classes[1]] or "figure"
  local function finish()
    local part = float(id, kind, parts, caption and { pandoc.Plain(caption) }, facts)
    parts, id, caption = pandoc.List(), "", nil
    return part
  end
  local floats, caption_first = pandoc.List(), false
  local line = kind == "algorithm" and pandoc.Para or pandoc.Plain
  local counters = div.content:filter(is_counter)
  for _, counter in ipairs(counters) do
    if counter.attributes.counter == "own" then counter.attributes.counter = kind end
  end
  for _, block in ipairs(div.content:filter(function(block) return not is_counter(block) end)) do
    if caption and not caption_first and block.t ~= "Para" then floats:insert(finish()) end
    local rest = pandoc.List()
    for _, inline in ipairs(block.t == "Para" and block.content or {}) do
      local mark, value = mark_of(inline)
      local opens = mark == "caption" or (inline.t == "Image" and not caption_first)
      if caption and opens then floats:insert(finish()) end
      if mark == "caption" then
        caption_first = #parts == 0
        kind, caption = value ~= "" and value or kind, inline.content
      elseif mark == "place" or mark == "width" or mark == "wide" or mark == "side" then
        facts[mark] = value
      elseif inline.t == "Span" and inline.attributes.label and id == "" then
        id = inline.identifier
      elseif #rest > 0 or not is_space(inline) then
        rest:insert(inline)
      end
    end
    if #rest > 0 or block.t ~= "Para" then parts:insert(#rest > 0 and line(rest) or block) end
  end
  if #floats > 0 and not caption then return counters .. floats .. parts end
  if caption or div.classes[1] ~= "flotillapart" then return counters .. floats .. { finish() } end
  return counters .. { float(id, "part", parts, nil, facts) }
end

local function has_caption(div)
  return div.content:find_if(function(block)
    return block.t == "Para" and mark_of(block.content[1]) == "caption"
  end)
end

-- A caption is its float's, whatever wraps it.
local function claim_captions(div)
  local kind = (div.classes[1] or ""):match("^flotilla(.*)")
  if not set_of("figure table algorithm")[kind] then return nil end
  local function unwrap(inner)
    return not (inner.classes[1] or ""):match("^flotilla") and has_caption(inner) and inner.content or nil
  end
  local function claim(link)
    if link.target == "@caption" then link.target = "@caption=" .. kind end
    return link
  end
  return div:walk { Div = unwrap, Link = claim }
end

local function latex_break(paragraph)
  local mark, value = mark_of(paragraph.content[1])
  if mark == "counter" then
    local change, counter = value:match("(%a+):(%a+)")
    return pandoc.Div({}, { class = "counter", change = change, counter = counter, value = stringify(paragraph) })
  end
  if mark == "break" then return barrier("break-before:" .. value) end
  if mark == "barrier" then return barrier("clear:both") end
  if mark == "contents" then return contents(3) end
  if mark == "appendix" then return pandoc.Div({}, { class = "appendix" }) end
end

-- The reader of formulas gives the letters. The first label, if no formula is before it, is the group's.
local function subequations(div)
  local count, seen, label = 0, 0, ""
  div:walk { Math = function(tex) count = count + (tex.mathtype == "DisplayMath" and 1 or 0) end }
  return div:walk {
    traverse = "topdown",
    Span = function(span)
      if seen > 0 or not span.attributes.label then return nil end
      label = "\\label{" .. span.attributes.label .. "}"
      return {}
    end,
    Math = function(tex)
      if tex.mathtype ~= "DisplayMath" then return nil end
      seen = seen + 1
      if seen == 1 then tex.text = "\\begin{subequations}" .. label .. tex.text end
      if seen == count then tex.text = tex.text .. "\\end{subequations}" end
      return tex
    end,
  }
end

-- Directives and roles, of reStructuredText and MyST

local notes = set_of [[note tip hint important warning caution danger error attention seealso
  admonition topic sidebar dropdown versionadded versionchanged deprecated todo]]
local layouts = set_of [[columns column center centered aside cell output references hidden incremental
  notes smallcaps unnumbered grid container epigraph section float callout caption title abstract]]

-- MyST's list of rows, each a list of cells.
local function table_of_list(list, has_header)
  local rows, aligns, widths = pandoc.List(), {}, {}
  for _, item in ipairs(list.content) do
    if #item ~= 1 or item[1].t ~= "BulletList" then return list end
    rows:insert(item[1].content)
    for column = 1, #item[1].content do aligns[column], widths[column] = pandoc.AlignDefault, 0 end
  end
  local header = has_header and rows:remove(1) or {}
  return pandoc.utils.from_simple_table(pandoc.SimpleTable({}, aligns, widths, header, rows))
end

local function directive(div, name)
  local given = div.attributes
  local id = given.name or given.label or div.identifier
  local image = pandoc.Image({}, given.src or "", "", { width = given.width or given.figwidth })
  if name == "missing-directive" then
    local cause = given.part and "the part to include cannot be found" or "the included file cannot be had"
    return pandoc.Plain { omission("markup", given.src, cause) }
  end
  if name == "image-directive" then return pandoc.Para { image } end
  if name == "figure-directive" then
    local caption = #div.content > 0 and div.content or nil
    return float(id, "figure", { pandoc.Plain { image } }, caption)
  end
  if name == "table-directive" then
    local first = div.content[1]
    if first and first.t == "BulletList" then div.content[1] = table_of_list(first, given["header-rows"]) end
    return float(id, "table", div.content, given.title and { pandoc.Plain(given.title) })
  end
end

local function role(code)
  local name = code.attributes.role
  if not name then return nil end
  local text, target = code.text:match("^(.-)%s*<(.+)>$")
  if name == "flotilla-note" then return pandoc.Span({}, { note = code.text }) end
  if name == "math" then return pandoc.Math("InlineMath", code.text) end
  if name == "eq" then return reference(code.text, "name") end
  if name == "numref" or name == "ref" then
    return reference(target or code.text, name == "ref" and "title" or "name", text)
  end
  if name == "sub" or name == "subscript" then return pandoc.Subscript(code.text) end
  if name == "sup" or name == "superscript" then return pandoc.Superscript(code.text) end
  if name:match("^cite") then
    local citations = pandoc.List()
    local mode = name == "cite:t" and "AuthorInText" or "NormalCitation"
    for key in code.text:gmatch("[^,%s]+") do citations:insert(pandoc.Citation(key, mode)) end
    return pandoc.Cite("[" .. code.text .. "]", citations)
  end
  if set_of("doc term abbr guilabel menuselection download dfn")[name] then
    return pandoc.Str(text or code.text)
  end
  return pandoc.Code(text or (code.text:gsub("^[~!]", "")))
end

local function equation(tex, label)
  return pandoc.Math("DisplayMath", "\\begin{equation}" .. tex .. "\\label{" .. label .. "}\\end{equation}")
end

-- Pandoc's and Quarto's Markdown

-- A filter is outside the sandbox, so this must be a reader that never opens a file.
local function read_markdown(text) return pandoc.read(text, "gfm+tex_math_dollars").blocks end

local metadata = {}

local conditions = {
  format = function(name) return set_of("pdf latex")[name] end,
  profile = function() return false end,
  meta = function(path)
    local value = metadata
    for key in path:gmatch("[^.]+") do value = type(value) == "table" and value[key] or nil end
    return value and stringify(value):lower() ~= "false"
  end,
}

-- Quarto's conditional content, as its PDF would have it.
local function conditional(element)
  local hides = element.classes:includes("content-hidden")
  if not hides and not element.classes:includes("content-visible") then return nil end
  local holds = true
  for name, test in pairs(conditions) do
    local when, unless = element.attributes["when-" .. name], element.attributes["unless-" .. name]
    if (when and not test(when)) or (unless and test(unless)) then holds = false end
  end
  return holds == hides and {} or element.content
end

-- The last paragraph is the caption, and the images before it are panels.
local function labelled_float(div, kind)
  local last = div.content[#div.content]
  local caption = #div.content > 1 and last.t == "Para" and { div.content:remove() } or nil
  local given = div.attributes["fig-cap"] or div.attributes["tbl-cap"]
  if given and not caption then caption = read_markdown(given) end
  local function panel(image) return is_figure(image) and figure_of(image) or pandoc.Plain { image } end
  local content = pandoc.Div(div.content):walk {
    Para = function(paragraph)
      local images = paragraph.content:filter(function(inline) return inline.t == "Image" end)
      local spaces = paragraph.content:filter(is_space)
      return #images + #spaces == #paragraph.content and images:map(panel) or nil
    end,
  }.content
  return float(div.identifier, kind, content, caption, { place = div.attributes["fig-pos"] })
end

local function take_label(inlines, at)
  local label = inlines[at] and inlines[at].t == "Str" and inlines[at].text:match("^{#(.+)}$")
  if label then inlines:remove(at) end
  return label
end

-- Quarto ends a table's caption with "{#label}", and perhaps with more attributes within the braces.
local function take_last_label(inlines)
  if not stringify(inlines):match("}$") then return nil end
  for at = #inlines, 1, -1 do
    local label = inlines[at].t == "Str" and inlines[at].text:match("^{#([^}]+)")
    while label and #inlines >= at do inlines:remove() end
    if label then return label end
  end
end

-- Pandoc takes "@fig-a [@smith]" for one citation, so what follows the references is given back.
local function crossref(cite)
  local links, rest = pandoc.List(), pandoc.List()
  for _, citation in ipairs(cite.citations) do
    local id = citation.id:gsub("^%u", string.lower)
    if set_of("fig tbl eq sec lst thm lem cor prp cnj def exm exr")[id:match("^(%a+)[-:]")] then
      if #links > 0 then links:insert(pandoc.Str(", ")) end
      if #citation.prefix > 0 then links:extend(citation.prefix .. { pandoc.Space() }) end
      links:insert(reference(id, citation.mode == "SuppressAuthor" and "number" or "name"))
      if #citation.suffix > 0 then links:extend(pandoc.List { pandoc.Space() } .. citation.suffix) end
    else
      rest:insert(citation)
    end
  end
  if #links == 0 then return nil end
  return #rest > 0 and links .. { pandoc.Space(), pandoc.Cite({}, rest) } or links
end

local function raw_tex(raw)
  if raw.format ~= "tex" and raw.format ~= "latex" then return nil end
  local command, argument = raw.text:match("^\\(%a+)%*?{?([^}]*)")
  local block = raw.t == "RawBlock"
  if block and set_of("newpage clearpage cleardoublepage pagebreak")[command] then
    return barrier("break-before:page")
  end
  if block and command == "FloatBarrier" then return barrier("clear:both") end
  local maths = set_of("equation align alignat flalign gather multline eqnarray displaymath")
  local result = pandoc.Span { omission("markup", raw.text, "it is shown as it was typed"), pandoc.Str(raw.text) }
  if command == "begin" and maths[argument:gsub("*", "")] then
    result = pandoc.Math("DisplayMath", raw.text)
  elseif command == "ref" or command == "eqref" or command == "autoref" then
    result = reference(argument, command == "ref" and "number" or "name")
  elseif command == "label" then
    result = pandoc.Span({}, pandoc.Attr(argument))
  elseif set_of("newcommand renewcommand def DeclareMathOperator noindent centering vspace index")[command] then
    return {}
  end
  return block and pandoc.Para { result } or result
end

-- Notebooks

-- A cell's output comes in several forms, of which the first here that can be printed is kept.
local function best_output(div)
  local forms = {}
  for _, block in ipairs(div.content) do forms[block.format or block.t] = forms[block.format or block.t] or block end
  if forms.Para then return forms.Para end
  local tex = forms.latex and forms.latex.text:gsub("^%s*%$\\displaystyle(.*)%$%s*$", "$$%1$$")
  if tex and not tex:find("\\begin{%a*tab[lu]") then
    return tex:match("^%s*\\begin") and pandoc.Para { pandoc.Math("DisplayMath", tex) } or read_markdown(tex)
  end
  if forms.html and not forms.html.text:find("<script") then return forms.html end
  if forms.markdown then return read_markdown(forms.markdown.text) end
  local lost = omission("picture", "a cell's output", "it is drawn by a script, or in a form that is not read")
  return { forms.CodeBlock or pandoc.Plain {}, pandoc.Plain { #div.content > 1 and lost or nil } }
end

-- The filters

local inline_filter = { Code = role }
inline_filter.RawInline = format ~= "latex" and raw_tex or nil
inline_filter.RawBlock = inline_filter.RawInline
inline_filter.Cite = format ~= "latex" and crossref or nil

function inline_filter.Link(link)
  local kind, links = link.attributes["reference-type"], pandoc.List()
  local mark, option = mark_of(link)
  if mark == "ignored" then return omission("markup", option .. "=", "this option of an image is ignored") end
  if format == "markdown" and #link.content == 0 and link.target:match("^#") then
    return reference(link.target:sub(2), "title")
  end
  if not kind then return nil end
  for label in link.attributes.reference:gmatch("[^,]+") do
    if #links > 0 then links:insert(pandoc.Str(", ")) end
    links:insert(reference(label, kind == "ref" and "number" or "name"))
    links[#links].attributes.otherwise = stringify(link):match("^[%d.]+$")
  end
  return links
end

function inline_filter.Inlines(inlines)
  for at, inline in ipairs(inlines) do
    if inline.t == "Math" and inline.mathtype == "DisplayMath" then
      local label = take_label(inlines, at + 1) or take_label(inlines, at + 2)
      if label then inlines[at] = equation(inline.text, label) end
    elseif format == "markdown" and inline.t == "Str" and inline.text:match("^{{<") then
      local name = stringify(inlines[at + 2] or "")
      inlines[at] = pandoc.Span { omission("markup", "{{< " .. name, "it is shown as it was typed"), inline }
    end
  end
  return inlines
end

function inline_filter.Span(span)
  local style = span.attributes["custom-style"]
  if style == "Strong" then return pandoc.Strong(span.content) end
  if style and style:match("Emphasis") then return pandoc.Emph(span.content) end
  return style and span.content
end

local block_filter = {}

function block_filter.Para(paragraph)
  local image = paragraph.content[1]
  if #paragraph.content == 1 and image.t == "Image" and image.title:match("^fig:") then
    return figure_of(image)
  end
  if stringify(paragraph):match("^{{< ?pagebreak ?>}}$") then return barrier("break-before:page") end
  return latex_break(paragraph)
end

-- Pandoc 3 gives these where Pandoc 2 gives an image with the title "fig:".
function block_filter.Figure(figure)
  local caption, only = figure.caption.long, #figure.content == 1 and figure.content[1]
  local image = only and (only.t == "Plain" or only.t == "Para") and #only.content == 1 and only.content[1]
  if not image or image.t ~= "Image" then
    return #caption > 0 and float(figure.identifier, "figure", figure.content, caption) or figure.content
  end
  if #caption == 0 and format ~= "rst" then return pandoc.Para { image } end
  -- What follows the first paragraph is reStructuredText's legend.
  image.caption = pandoc.utils.blocks_to_inlines(format == "rst" and { caption:remove(1) } or caption)
  image.classes:extend(figure.classes)
  if figure.identifier ~= "" then image.identifier = figure.identifier end
  return pandoc.List { figure_of(image) } .. (format == "rst" and caption or {})
end

function block_filter.Table(grid)
  local last = grid.caption.long[#grid.caption.long]
  if not last or not last.content then return nil end
  local caption = grid.caption.long
  local label = take_last_label(last.content)
  caption[#caption], grid.caption = last, { long = {} }
  return float(label or take_id(grid), "table", { grid }, caption)
end

function block_filter.CodeBlock(code)
  local label = code.attributes.label or code.attributes.name
  if code.classes:includes("math") then
    return pandoc.Para { label and equation(code.text, label) or pandoc.Math("DisplayMath", code.text) }
  end
  if code.classes:includes("csv-table") then
    local rows = (code.attributes.header and code.attributes.header .. "\n" or "") .. code.text:gsub("^%s+", "")
    local read, grid = pcall(pandoc.read, rows .. "\n", "csv")
    local title = code.attributes.title ~= "" and { pandoc.Plain(code.attributes.title or "") } or nil
    return float(label or code.identifier, "table", read and grid.blocks or { pandoc.CodeBlock(rows) }, title)
  end
  local caption = code.attributes.caption or code.attributes["lst-cap"]
  if caption then
    caption = { pandoc.Plain((caption:gsub("^{(.*)}$", "%1"))) }
    return float(label or code.identifier, "listing", { pandoc.CodeBlock(code.text) }, caption)
  end
  local unrun = code.attributes.unrun
  if not unrun then return nil end
  local function is_off(option)
    return unrun:match(option .. "%s*=%s*F") or ("\n" .. code.text):match("\n#|%s*" .. option .. ":%s*false")
  end
  if is_off("echo") or is_off("include") then
    local cause = "its code is hidden, and is not run, so any figure or table of its own is missing"
    return pandoc.Plain { omission("markup", unrun, cause) }
  end
  -- A chunk's options may hold its caption.
  local text = (unrun:find("[ ,]") and unrun .. "\n" or "") .. code.text
  return { pandoc.Plain { omission("markup", unrun, "it is shown, and not run") }, pandoc.CodeBlock(text) }
end

function block_filter.Div(div)
  local name, only = div.classes[1] or "", #div.content == 1 and div.content[1]
  local style = div.attributes["custom-style"]
  if style and style:match("[Cc]aption") then return pandoc.Div(div.content, { class = "caption" }) end
  if style then return div.content end
  if name:match("^flotilla") or (format == "latex" and has_caption(div)) then return latex_float(div) end
  if name == "letteredequations" then return subequations(div) end
  if name == "figure-md" then
    div.identifier = div.attributes.name
    return labelled_float(div, "figure")
  end
  if name:match("%-directive$") then return directive(div, name) end
  if only and only.t == "Div" and only.classes:includes("float") and div.identifier ~= "" then
    -- It only labels the float, which may have another name too.
    only.attributes.alias = div.identifier
    return only
  end
  local kind = format ~= "epub" and kind_named(div.identifier)
  if kind then return labelled_float(div, kind) end
  if name == "contents" and format == "rst" and not div.attributes["local"] then
    return contents(div.attributes.depth or 3)
  end
  if name == "toctree" or name == "contents" then return pandoc.Plain { omission("navigation", name) } end
  if name == "index" or name == "meta" then return {} end
  if name:match("^callout%-") or notes[name] then return box(div, name:match("[^-]*$")) end
  local plain = format == "markdown" and #div.classes == 1 and name:match("^%a+$")
  return plain and not layouts[name] and not div.attributes.style and box(div, name) or nil
end

-- Citeproc would read, or fetch, whatever these name. It gets only the copies that we made.
function block_filter.Meta(meta)
  meta.csl, meta["citation-style"], meta["citation-abbreviations"] = os.getenv("FLOTILLA_STYLE"):match(".+"), nil, nil
  local copies = pandoc.List()
  for file in os.getenv("FLOTILLA_BIBLIOGRAPHIES"):gmatch("%S+") do copies:insert(file) end
  meta.bibliography = #copies > 0 and copies or nil
  meta["link-citations"] = true
  if format == "latex" then meta["reference-section-title"] = "References" end
  return meta
end

-- Citeproc has nothing to work from where LaTeX lists the references itself, or nothing does.
local function cite_without_citeproc(document)
  local count, items = 0, {}
  document = document:walk {
    Link = function(link)
      local mark, key = mark_of(link)
      if mark ~= "bibitem" then return nil end
      count = count + 1
      local own = stringify(link):gsub("%((%d+%a?)%).*", " %1")
      items[key] = own ~= "" and own or tostring(count)
      return pandoc.Span("[" .. items[key] .. "] ", pandoc.Attr("ref-" .. key))
    end,
  }
  local processed = document.meta.bibliography or document.meta.references
  return document:walk {
    Cite = function(cite)
      local first = cite.citations[1]
      if not first or (processed and not items[first.id]) then return nil end
      local text = pandoc.List()
      for _, citation in ipairs(cite.citations) do
        text:insert(pandoc.Str(#text > 0 and ", " or "["))
        if #citation.prefix > 0 then text:extend(citation.prefix .. { pandoc.Space() }) end
        local item = items[citation.id]
        text:insert(item and pandoc.Link(item, "#ref-" .. citation.id) or pandoc.Str(citation.id))
        if not item then text:insert(omission("markup", citation.id, "no bibliography has it")) end
        if #citation.suffix > 0 then text:extend(pandoc.List { pandoc.Str(", ") } .. citation.suffix) end
      end
      -- In Markdown, a bare @name may be only somebody's handle.
      if format ~= "latex" and first.mode == "AuthorInText" then return cite.content end
      return text .. { pandoc.Str("]") }
    end,
  }
end

-- Word

-- Pandoc 2 leaves a table's caption where it stands, and also gives it to the next table.
local function caption_once(blocks)
  local standing, kept = {}, pandoc.List()
  for at, block in ipairs(blocks) do
    local caption = block.t == "Table" and stringify(block.caption.long) or ""
    if block.t == "Div" then standing[stringify(block)] = at end
    if caption ~= "" and standing[caption] == at - 1 then
      kept:remove()
    elseif caption ~= "" and standing[caption] then
      block.caption = { long = {} }
    end
    kept:insert(block)
  end
  return kept
end

local output_filter = {}

function output_filter.Div(div)
  local rich = div.classes:includes("display_data") or div.classes:includes("execute_result")
  return format == "ipynb" and rich and best_output(div) or nil
end

local function decide_conditions(document)
  metadata = document.meta
  return document:walk { Div = conditional, Span = conditional }
end

local first_filter = ({
  latex = { Div = claim_captions },
  docx = { Blocks = caption_once },
  markdown = { Pandoc = decide_conditions },
})[format]

return { first_filter or output_filter, inline_filter, block_filter, { Pandoc = cite_without_citeproc } }

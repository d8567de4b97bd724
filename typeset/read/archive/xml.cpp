#include "typeset/read/archive/xml.hpp"

#include <libxml/parser.h>

#include <mutex>

namespace flotilla::typeset {
namespace {

std::string_view view_of(const xmlChar* text) {
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

/// A prefix that is not declared stays in the name.
std::string_view local_name(const xmlChar* name) {
  const std::string_view whole = view_of(name);
  return whole.substr(whole.find(':') + 1);
}

}  // namespace

bool XmlNode::is_text() const {
  return node_ != nullptr &&
         (node_->type == XML_TEXT_NODE || node_->type == XML_CDATA_SECTION_NODE);
}

std::string_view XmlNode::name() const {
  return node_ != nullptr && node_->type == XML_ELEMENT_NODE ? local_name(node_->name) : "";
}

std::string_view XmlNode::text() const { return is_text() ? view_of(node_->content) : ""; }

std::string_view XmlNode::attribute(std::string_view name) const {
  if (this->name().empty()) return {};
  for (const xmlAttr* each = node_->properties; each != nullptr; each = each->next) {
    if (local_name(each->name) == name) return XmlNode(each->children).text();
  }
  return {};
}

XmlNode XmlNode::child(std::string_view name) const {
  XmlNode found;
  for_children([&](XmlNode each) {
    if (!found && each.name() == name) found = each;
  });
  return found;
}

void XmlNode::for_children(const std::function<void(XmlNode)>& visit) const {
  if (name().empty()) return;
  for (const xmlNode* each = node_->children; each != nullptr; each = each->next)
    visit(XmlNode(each));
}

Xml::Xml(std::string_view text) {
  static std::once_flag started;
  std::call_once(started, xmlInitParser);
  document_.reset(xmlReadMemory(text.data(), static_cast<int>(text.size()), nullptr, nullptr,
                                XML_PARSE_RECOVER | XML_PARSE_NONET | XML_PARSE_NOERROR |
                                    XML_PARSE_NOWARNING | XML_PARSE_BIG_LINES));
}

}  // namespace flotilla::typeset

// A view of XML through libxml2, by local names. It loads no other file and expands no entity.
#pragma once

#include <libxml/tree.h>

#include <functional>
#include <string_view>

#include "typeset/support/owned.hpp"

namespace flotilla::typeset {

/// It may be absent, and then has no name, attributes or children.
class XmlNode {
 public:
  explicit XmlNode(const xmlNode* node = nullptr) : node_(node) {}

  explicit operator bool() const { return node_ != nullptr; }
  bool is_text() const;
  std::string_view name() const;
  std::string_view text() const;
  std::string_view attribute(std::string_view name) const;
  long line() const { return xmlGetLineNo(node_); }
  /// The first with that name.
  XmlNode child(std::string_view name) const;
  void for_children(const std::function<void(XmlNode)>& visit) const;

 private:
  const xmlNode* node_;
};

class Xml {
 public:
  /// It keeps what it can of a text that is not well formed.
  explicit Xml(std::string_view text);
  XmlNode root() const { return XmlNode(xmlDocGetRootElement(document_.get())); }

 private:
  Owned<xmlDoc, xmlFreeDoc> document_;
};

}  // namespace flotilla::typeset

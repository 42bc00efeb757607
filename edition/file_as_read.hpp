// An XML file's tree before anything is set aside or lifted, and what all that read its markup
// need of it: the targets of its pointers, the answers to queries, and a place for warnings.
#pragma once

#include "goddag/id_index.hpp"
#include "parsers/layer.hpp"
#include "parsers/warning_groups.hpp"
#include "parsers/xml_reader.hpp"

#include <goddag/query.hpp>

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace goddag::detail {

class FileAsRead {
 public:
  /// The namespaces are bound for queries, and outlive this.
  FileAsRead(ParsedFile file, const std::map<std::string, std::string>& namespaces)
      : file_{std::move(file)}, namespaces_{namespaces} {}
  FileAsRead(const FileAsRead&) = delete;
  FileAsRead& operator=(const FileAsRead&) = delete;

  const std::string& path() const { return file_.path; }
  const NodeTable& nodes() const { return file_.tree.nodes; }
  std::string_view text() const { return view(file_.tree.text); }
  /// To be moved from or written over, once nothing else is asked.
  Tree& tree() { return file_.tree; }
  Hierarchy describe(FileId id) const;
  Place place_of(NodeId row) const {
    return place_in(path(), file_.included, nodes().line[row], nodes().column[row]);
  }

  /// Numbers the tags, unless that has been done. Every row has a start tag and an end tag here,
  /// whatever its kind. They get the even ticks, which leaves an odd one for text put between two.
  void give_ticks();

  /// The first element whose xml:id or id a pointer names, with or without '#'; or no_node.
  NodeId find(std::string_view pointer);
  /// The same for a pointer in an attribute, by default all of its value. If that gives no
  /// element, a warning says why, and goes on with `outcome`, such as "and is not lifted".
  NodeId follow(NodeId element, std::string_view attribute, std::string_view outcome,
                std::optional<std::string_view> pointer = {});

  /// The tree as a document of its own, whose ids are the same rows. It is a copy, made once.
  const Document& document();
  /// With warnings that go to this file's.
  Environment environment();
  /// The elements that a query selects, in order.
  NodeVector select(const Query& query);

  /// A warning that begins with the element and one of its attributes, or a part of its value.
  void warn(NodeId element, std::string_view attribute, std::string_view fault,
            std::string_view value = {});
  /// The same for a value that is in no attribute, and may be empty.
  void warn_for(std::string_view fault, NodeId element, std::string_view value);
  /// The same for what is no fault of the file.
  void notify(NodeId element, std::string_view attribute, std::string_view fact);
  void warn(Warning warning) { file_.warnings.push_back(std::move(warning)); }
  /// Hands over all that has been said so far.
  void move_messages_to(std::vector<Warning>& warnings, std::vector<Warning>& notices);

 private:
  Warning message(NodeId element, std::string_view attribute, std::string_view words,
                  std::string_view value) const;

  ParsedFile file_;
  const std::map<std::string, std::string>& namespaces_;
  std::optional<IdIndex> ids_;
  std::optional<Document> document_;
  WarningGroups warnings_;
  WarningGroups notices_;
  /// The pointers that have been reported, by their addresses: several passes may follow one.
  std::set<const char*> reported_;
};

}  // namespace goddag::detail

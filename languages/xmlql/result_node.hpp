// What is constructed: a graph, since an element with a Skolem ID is one wherever it is made.
#pragma once

#include "languages/xmlql/values.hpp"

#include <memory_resource>
#include <optional>
#include <string>
#include <vector>

namespace goddag::detail::ql {

struct XmlName {
  std::string_view qualified;
  std::string_view uri = {};

  std::string_view local() const { return qualified.substr(qualified.find(':') + 1); }
};

struct ResultNode;

/// What a Skolem function gives for some arguments.
struct Identity {
  std::string_view function;
  /// The first of a list, which has one for each tag.
  ResultNode* element = nullptr;
  bool is_referred_to = false;
  /// Of another function, for the same arguments.
  Identity* next = nullptr;
};

/// An element, text, comment or instruction that CONSTRUCT has built or copied. It may have several
/// parents and can gain children until the query ends, when assemble() makes a document of them
/// all.
struct ResultNode {
  struct Attribute {
    enum class Type : std::uint8_t { plain, id, idref, declaration };

    XmlName name;
    std::string_view value = {};
    Type type = Type::plain;
    /// Instead of a value; or null.
    std::pmr::vector<Identity*>* targets = nullptr;
  };

  /// Only an element with a Skolem ID has this.
  struct Shared {
    Identity& identity;
    const NewName& id_name;
    /// With the same ID and another tag.
    ResultNode* next = nullptr;
    const ResultNode* first_parent = nullptr;
  };

  NodeKind kind;
  XmlName name;
  std::string_view text;
  std::pmr::vector<Attribute> attributes;
  std::pmr::vector<ResultNode*> children;
  Shared* shared = nullptr;
  std::optional<Key> key = {};
};

/// Appends bytes that are the same for two nodes just if they have the same tag and values. Only
/// the node itself is written out; the elements within it stand as keys, which they keep.
void describe_value(ResultNode& node, Values& values, bool unordered, std::string& out);

template <typename Value>
void append_bytes(std::string& out, const Value& value) {
  out.append(reinterpret_cast<const char*>(&value), sizeof(Value));
}

}  // namespace goddag::detail::ql

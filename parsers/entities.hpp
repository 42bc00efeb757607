// Where an entity's name is looked up: in the file, in the user's lists, then among HTML5's names.
#pragma once

#include <goddag/error.hpp>

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace goddag::detail {

struct Entity {
  /// The replacement text; but for an external entity, the file that it names.
  std::string text;
  bool is_external = false;
};

using EntityTable = std::map<std::string, Entity, std::less<>>;

class EntityList {
 public:
  EntityTable general;
  EntityTable parameters;
  /// What reading the list gave rise to.
  std::vector<Warning> warnings;
  /// See digests_of().
  std::vector<std::string> digests;
};

/// The warning for a file in which these names took their values from HTML5.
std::string html_names_warning(std::string_view names);

/// The entities that one file can refer to. The replacement texts end in a zero byte and last as
/// long as the scope.
class EntityScope {
 public:
  /// Declarations are added to `own`. `list` may be null.
  EntityScope(EntityList& own, const EntityList* list) : own_{own}, list_{list} {}

  /// The first declaration of a name binds.
  void declare(std::string_view name, Entity entity, bool is_parameter);
  /// Notes a file of declarations that the input names, and that is not read.
  void skip(std::string_view file);

  /// A general entity that the file or the list declares as internal.
  std::optional<std::string_view> declared(std::string_view name) const;
  /// HTML5's value for a name that nothing declares.
  std::optional<std::string_view> html(std::string_view name) const;
  /// Nothing if the entity is external, in which case its file is skipped, or undeclared.
  std::optional<std::string_view> parameter(std::string_view name);

  bool has_skipped() const { return !skipped_.empty(); }
  /// The message for a general entity that has no value.
  std::string why_unknown(std::string_view name) const;

 private:
  /// The file's own declaration, unless only the list's is internal; null if there is neither.
  const Entity* find(std::string_view name) const;

  EntityList& own_;
  const EntityList* list_;
  /// The first few.
  std::vector<std::string> skipped_;
};

/// The character of a reference, given what lies between its "&#" and ";"; 0 if that is none.
char32_t numbered_character(std::string_view number);

}  // namespace goddag::detail

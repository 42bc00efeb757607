#include "tasks/schematron/rule_files.hpp"

#include "goddag/flags.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail::schematron {
namespace {

std::filesystem::path resolved(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
}

}  // namespace

void refuse(Node element, const std::string& message) {
  throw UsageError{message, element.place()};
}

std::string required(Node element, std::string_view attribute) {
  const std::optional<std::string_view> value = element.attribute(attribute);
  if (!value)
    refuse(element, fmt::format("{} needs the attribute '{}'", element.name(), attribute));
  return std::string{*value};
}

RuleFiles::RuleFiles(const Source& first, const RulesOptions& options)
    : allowed_{options.may_include}, top_{load_top(first)} {
  if (std::error_code ignored; std::filesystem::is_regular_file(first.path(), ignored))
    allowed_.push_back(std::filesystem::absolute(first.path(), ignored).parent_path());
}

Node RuleFiles::load_top(const Source& source) {
  auto known = files_.find(source.path());
  if (known == files_.end())
    known = files_.emplace(source.path(), load(source, {.format = InputFormat::xml})).first;
  static const Query top{"/*"};
  return top.select(known->second)[0];
}

Node RuleFiles::follow(Node reference) {
  const std::string href = required(reference, "href");
  const std::size_t hash = std::min(href.find('#'), href.size());
  Node found = reference;
  if (hash > 0) {
    const std::filesystem::path path =
        (std::filesystem::path{reference.place().file}.parent_path() / href.substr(0, hash))
            .lexically_normal();
    const bool is_allowed = href.find("://") == href.npos &&
                            std::ranges::any_of(allowed_, [&](const std::filesystem::path& place) {
                              const std::filesystem::path way =
                                  resolved(path).lexically_relative(resolved(place));
                              return !way.empty() && *way.begin() != "..";
                            });
    if (!is_allowed)
      refuse(reference,
             fmt::format(
                 "'{}' is not in or beneath the folder of the rules; allow a local file with {}",
                 href, flag::source));
    found = load_top(path);
  }
  if (hash == href.size()) return found;
  static const Query with_id{"//*[@id = $id or @xml:id = $id]"};
  const std::optional<Node> named =
      with_id.first(found, {.variables = {{"id", href.substr(hash + 1)}}});
  if (!named) refuse(reference, fmt::format("'{}' leads to no element", href));
  return *named;
}

std::vector<Node> RuleFiles::children_of(Node parent) {
  constexpr std::size_t longest_chain = 32;
  std::vector<Node> found;
  for (Node child : parent.children()) {
    for (std::size_t chain = 0; is_schematron(child, "include"); child = follow(child)) {
      if (++chain > longest_chain) refuse(child, "these includes run in a circle");
    }
    if (child.kind() == NodeKind::element &&
        (child.namespace_uri() == schematron_namespace || child.namespace_uri() == xslt_namespace))
      found.push_back(child);
  }
  return found;
}

}  // namespace goddag::detail::schematron

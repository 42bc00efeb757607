#include "languages/xmlql/sources.hpp"

#include "expath/warn.hpp"
#include "goddag/flags.hpp"
#include "goddag/spelling.hpp"
#include "parsers/formats.hpp"
#include "parsers/notations/notations.hpp"

#include <fmt/format.h>

namespace goddag::detail::ql {

InputDocument& Sources::add(Document document) {
  const std::size_t number = inputs_.size();
  return inputs_.emplace_back(std::move(document), number);
}

void Sources::require_leave(const std::filesystem::path& path) const {
  if (!options_.may_read || options_.may_read(path)) return;
  throw InputError{"the query may not read this file", {path.string()}};
}

std::filesystem::path Sources::path_for(const std::string& name) const {
  if (const auto given = options_.files.find(name); given != options_.files.end())
    return given->second;
  if (name.find('\0') != name.npos) throw InputError{"a path cannot have a null character"};
  require_leave(name);
  if (format_of(name, options_.loading) == InputFormat::brat) require_leave(text_beside(name));
  std::error_code ignored;
  if ((name.find("://") != name.npos || name.starts_with("www.")) &&
      !std::filesystem::exists(name, ignored))
    throw InputError{
        fmt::format("nothing is fetched; name a local file for this address with {}", flag::source),
        {name}};
  return name;
}

InputDocument& Sources::named(const DataSource& source) {
  InputDocument*& input = by_name_[source.name];
  if (input != nullptr) return *input;
  if (const auto given = options_.documents.find(source.name); given != options_.documents.end()) {
    for (InputDocument& known : inputs_) {
      if (known.document.root() == given->second.root()) return *(input = &known);
    }
    return *(input = &add(given->second));
  }
  if (source.name == "db" && !options_.files.contains("db"))
    script_.fail("there is no document db; give files for it, or IN and a path in quotes",
                 source.offset);
  const std::filesystem::path path = path_for(source.name);
  InputDocument*& of_path = by_path_[path.lexically_normal()];
  if (of_path == nullptr) {
    of_path = &add(load(path, options_.loading));
    for (const Warning& warning : of_path->document.warnings()) {
      if (environment_.on_warning) environment_.on_warning(warning);
    }
  }
  return *(input = of_path);
}

void Sources::explain_empty_result() const {
  std::map<std::size_t, std::string> hints;
  for (const InputDocument& input : inputs_) {
    const NodeTable& nodes = input.store.nodes();
    for (const auto& [test, passes] : input.names) {
      std::size_t count = 0;
      std::vector<std::string_view> known;
      for (NameId id = 0; id < passes.size(); ++id) {
        count += passes[id] ? input.store.name_index().count(id) : 0;
        if (nodes.names[id].local() != test->local) known.push_back(nodes.names[id].local());
      }
      if (test->local.empty()) continue;
      if (count == 0) {
        hints[test->offset] =
            fmt::format("nothing is named '{}'{}", test->local, did_you_mean(test->local, known));
      } else if (count == 1 && passes[nodes.label[document_element(nodes)].name()]) {
        hints[test->offset] =
            fmt::format("a pattern matches the children of the document element, so leave out <{}>",
                        test->local);
      }
    }
  }
  for (const auto& [offset, hint] : hints) warn(environment_, hint);
}

void Sources::validate(Bound value, const std::string& dtd, const std::string& what) {
  auto known = dtds_.find(dtd);
  if (known == dtds_.end())
    known = dtds_.try_emplace(dtd, path_for(dtd), options_.loading.limits).first;
  const Store& store = value.input->store;
  if (!value.is_node())
    throw InputError{fmt::format("{} is no XML, and cannot conform to {}", what, dtd)};
  NodeVector elements;
  if (value.row == root_id || value.kind == Bound::Kind::element) {
    elements.push_back(value.row == root_id ? document_element(store.nodes()) : value.row);
  } else {
    for_each_child(store, value.row, [&](NodeId row) { elements.push_back(row); });
  }
  if (const std::optional<Warning> fault = known->second.first_fault(store, elements))
    throw InputError{fmt::format("{} does not conform to {}: {}", what, dtd, fault->message),
                     fault->place};
}

}  // namespace goddag::detail::ql

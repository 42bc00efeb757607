#include "writers/page/page.hpp"

#include "goddag/access.hpp"
#include "goddag/spelling.hpp"
#include "writers/display.hpp"
#include "writers/output_files.hpp"
#include "writers/xml.hpp"

#include <algorithm>

namespace goddag {
namespace {

using detail::Access;

std::string default_title(const detail::Store& store) {
  std::vector<std::string> names;
  for (const detail::Hierarchy& hierarchy : store.hierarchies()) {
    std::string name = std::filesystem::path{hierarchy.path}.filename();
    if (!name.empty() && std::ranges::count(names, name) == 0) names.push_back(std::move(name));
  }
  if (names.empty()) return store.hierarchies().front().name;
  return detail::comma_separated(std::vector<std::string_view>{names.begin(), names.end()});
}

void check_marks(const detail::Store& store, const std::vector<Marks>& marks) {
  for (const auto& [label, nodes] : marks) {
    if (!nodes.empty() && &Access::data(nodes)->store() != &store) {
      throw UsageError{"the marks '" + label + "' are nodes of another document"};
    }
  }
}

/// Writes the template up to a slot, and returns what follows that.
std::string_view write_up_to(detail::Sink& out, std::string_view rest, std::string_view slot) {
  const std::size_t at = rest.find(slot);
  out << rest.substr(0, at);
  return rest.substr(at + slot.size());
}

}  // namespace

void write_view(std::ostream& out, const Document& document, const ViewOptions& options) {
  const detail::Store& store = Access::store(document);
  check_marks(store, options.marks);
  detail::Sink sink{out};
  std::string_view rest = write_up_to(sink, detail::page_template, "{{title}}");
  const std::string title = options.title.empty() ? default_title(store) : options.title;
  sink << detail::XmlText{detail::as_utf8(title)};
  rest = write_up_to(sink, rest, "{{data}}");
  detail::write_page_data(sink, store, options);
  (sink << rest).flush();
}

void save_view(const std::filesystem::path& path, const Document& document,
               const ViewOptions& options) {
  detail::OutputFiles files{Access::store(document).contents().inputs};
  files.add(path, [&](std::ostream& out) { write_view(out, document, options); });
  files.commit();
}

}  // namespace goddag

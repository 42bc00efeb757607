// Documents in and out. The package has checked the options, and gives an export's format as its
// number.
#include "edition/options/settings.hpp"
#include "goddag/access.hpp"
#include "parsers/formats.hpp"
#include "python/bindings.hpp"
#include "python/sources.hpp"

#include <goddag/goddag.hpp>

#include <sstream>

namespace goddag::python {
namespace {

template <typename Enum>
Enum enum_of(py::handle number) {
  return static_cast<Enum>(number.cast<int>());
}

py::list names_as_list(const std::vector<std::string_view>& names) {
  return to_list(std::vector<std::string>{names.begin(), names.end()});
}

/// By keyword: what the option takes, and the words that it offers.
py::dict describe_loading_options() {
  using enum detail::LoadingOption::Takes;
  const std::map<detail::LoadingOption::Takes, const char*> kinds{
      {nothing, "switch"}, {word, "word"},   {path, "path"},
      {names, "names"},    {paths, "paths"}, {expressions, "expressions"},
      {pairs, "pairs"}};
  py::dict described;
  for (const detail::LoadingOption& option : detail::loading_options())
    described[to_str(option.keyword())] =
        py::make_tuple(kinds.at(option.takes), names_as_list(option.choices));
  return described;
}

/// `given` has a list of values for each keyword: strings, but for paths and compiled queries.
detail::Loading loading_of(const py::dict& given, const py::dict& limits) {
  using enum detail::LoadingOption::Takes;
  detail::Settings settings;
  for (const detail::LoadingOption& option : detail::loading_options()) {
    if (!given.contains(option.keyword())) continue;
    for (const py::handle value : given[to_str(option.keyword())]) {
      if (option.takes == path || option.takes == paths) {
        settings.add(option, {path_of(value).string()});
      } else if (py::isinstance<py::str>(value)) {
        settings.add(option, {std::string{text_of(value)}});
      } else {
        settings.add(option, {{}, query_of(value).query});
      }
    }
  }
  detail::Loading loading = detail::resolve(settings);
  loading.options.limits = limits_of(limits);
  return loading;
}

py::list warnings_as_list(const std::vector<Warning>& warnings) {
  py::list list;
  for (const Warning& warning : warnings) list.append(to_python(warning));
  return list;
}

/// Gives the document, its notices, and whether its warnings are to be errors.
py::tuple load_sources(const py::list& described, const py::dict& given, const py::dict& limits,
                       bool verify) {
  const std::vector<Source> sources = sources_of(described);
  detail::Loading loading = loading_of(given, limits);
  loading.options.verify = verify;
  const HeldDocument document = without_gil([&] { return load(sources, loading.options); });
  return py::make_tuple(document,
                        warnings_as_list(detail::Access::store(document).contents().notices),
                        loading.strict);
}

/// Gives the profile, and a warning for each file that could not be read.
py::tuple profile_for(const py::list& described, const py::dict& given, const py::dict& limits) {
  const std::vector<Source> sources = sources_of(described);
  const LoadOptions options = loading_of(given, limits).options;
  std::vector<Warning> failures;
  const std::string profile = without_gil([&] {
    return suggest_profile(sources, options, [&](const Error& error) {
      failures.push_back({error.place(), error.message()});
    });
  });
  return py::make_tuple(to_str(profile), warnings_as_list(failures));
}

py::list documents_at(const py::object& path) {
  const std::vector<Source> sources{path_of(path)};
  py::list paths;
  for (const Source& source : without_gil([&] { return find_documents(sources); })) {
    paths.append(source.path().empty() ? py::str{} : to_path(source.path()));
  }
  return paths;
}

HeldDocument with_ranges(const HeldDocument& document, const py::object& name,
                         const py::list& given) {
  const std::vector<Range> ranges = ranges_from(given);
  const std::string_view hierarchy = text_of(name);
  return without_gil([&] { return add_ranges(document, hierarchy, ranges); });
}

template <typename Write>
py::str written_by(Write write) {
  std::ostringstream out;
  without_gil([&] { write(out); });
  if (!out) throw std::bad_alloc{};
  return to_str(out.view());
}

template <typename Write>
py::list paths_written_by(Write write) {
  py::list paths;
  for (const std::filesystem::path& path : without_gil(write)) paths.append(to_path(path.native()));
  return paths;
}

/// Gives the text if the path is None, and else the paths.
py::object export_to(const HeldDocument& document, const py::object& path, const py::object& format,
                     const py::object& primary, const py::object& source, const py::list& only) {
  ExportOptions options{enum_of<ExportFormat>(format), std::string{text_of(primary)}};
  for (const py::handle name : only) options.only.emplace_back(text_of(name));
  options.on_hint = [](const std::string& hint) {
    const RetakenGil gil;
    call_python(py::module_::import("goddag._errors").attr("log_hint"),
                py::make_tuple(to_str(hint)));
  };
  if (!source.is_none()) options.source = text_of(source);
  if (path.is_none()) {
    return written_by([&](std::ostream& out) { write_export(out, document, options); });
  }
  return paths_written_by([&, to = path_of(path)] { return export_files(to, document, options); });
}

/// Gives the page if the path is None.
py::object view_to(const HeldDocument& document, const py::object& path, const py::object& title,
                   const py::list& marks, bool lanes) {
  ViewOptions options{.lanes = lanes};
  options.title = text_of(title);
  for (const py::handle each : marks) {
    const auto parts = each.cast<py::tuple>();
    options.marks.push_back({std::string{text_of(parts[0])}, value_of(parts[1]).nodes()});
  }
  if (path.is_none()) {
    return written_by([&](std::ostream& out) { write_view(out, document, options); });
  }
  without_gil([&, to = path_of(path)] { save_view(to, document, options); });
  return py::none{};
}

py::str extract_one(const HeldNode& held, const py::object& hierarchy) {
  return to_str(without_gil([&, from = text_of(hierarchy)] { return extract(held.node, from); }));
}

py::list extract_all(const HeldCollection& held, const py::object& folder,
                     const py::object& hierarchy) {
  return paths_written_by([&, to = path_of(folder), from = text_of(hierarchy)] {
    return extract_files(to, held.nodes, from);
  });
}

py::str info_as_json(const HeldDocument& document) {
  return written_by([&](std::ostream& out) { write_info(out, document, Format::json); });
}

void snapshot_to(const HeldDocument& document, const py::object& path) {
  without_gil([&, to = path_of(path)] { save_snapshot(to, document); });
}

}  // namespace

Source source_of(const py::tuple& parts) {
  const std::filesystem::path path = path_of(parts[0]);
  const Source source =
      parts[1].is_none() ? Source{path} : Source::memory(parts[1].cast<std::string>(), path);
  return parts[2].is_none() ? source : source.named(std::string{text_of(parts[2])});
}

std::vector<Source> sources_of(const py::list& described) {
  std::vector<Source> sources;
  for (const py::handle parts : described) sources.push_back(source_of(parts.cast<py::tuple>()));
  return sources;
}

std::vector<Range> ranges_from(const py::list& given) {
  std::vector<Range> ranges;
  for (const py::handle each : given) {
    const auto parts = each.cast<py::tuple>();
    Range& range = ranges.emplace_back();
    range.name = text_of(parts[0]);
    range.start = parts[1].cast<std::size_t>();
    range.end = parts[2].cast<std::size_t>();
    for (const auto [key, value] : parts[3].cast<py::dict>()) {
      range.attributes.push_back({std::string{text_of(key)}, std::string{text_of(value)}});
    }
  }
  return ranges;
}

Limits limits_of(const py::dict& limits) {
  Limits made;
  const auto limit = [&](const char* name, std::size_t& field) {
    if (limits.contains(name)) field = limits[name].cast<std::size_t>();
  };
  limit("file_bytes", made.file_bytes);
  limit("depth", made.depth);
  limit("attributes", made.attributes);
  limit("entity_bytes", made.entity_bytes);
  return made;
}

void bind_files(py::module_& module) {
  module.attr("loading_options") = describe_loading_options();
  module.attr("speech_formats") = names_as_list(detail::format_names(detail::Holds::speech));
  module.attr("graph_formats") = names_as_list(detail::format_names(detail::Holds::graph));
  module.attr("built_in_profile") = to_str(built_in_profile());
  module.def("load", &load_sources)
      .def("suggest_profile", &profile_for)
      .def("find_documents", &documents_at)
      .def("add_ranges", &with_ranges)
      .def("export", &export_to)
      .def("view", &view_to)
      .def("extract", &extract_one)
      .def("extract_files", &extract_all)
      .def("info", &info_as_json)
      .def("save_snapshot", &snapshot_to);
}

}  // namespace goddag::python

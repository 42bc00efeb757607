#include "tests/fuzz/targets.hpp"

#include "tests/fuzz/graph.hpp"

#include <goddag/goddag.hpp>

#include <unistd.h>

#include <fstream>
#include <sstream>

namespace goddag::fuzz {
namespace {

std::string exported(const Document& document, ExportFormat format) {
  std::ostringstream out;
  write_export(out, document, {.format = format});
  return out.str();
}

/// What was written must be read again.
Document read_back(const std::string& content, const std::string& name) try {
  return load(Source::memory(content, name));
} catch (const InputError& error) {
  throw std::logic_error{std::string{error.what()} + '\n' + content};
}

void use(const Document& document) {
  static const Query query{
      "(//node() | //leaf())[xancestor::node() or overlapping::*][count(xdescendant::node()) >= "
      "count(xfollowing::*[1])]/xpreceding::node()[last()] | //namespace::* | id(//@*)"};
  std::ostringstream out;
  const Collection nodes = query.select(document);
  ResultWriter{{.format = Format::kwic}}.write(out, document, {nodes});
  write_info(out, document);
  if (read_back(exported(document, ExportFormat::standoff), "back.json").text() !=
      document.text()) {
    throw std::logic_error{"the text has changed"};
  }
  read_back(exported(document, ExportFormat::milestones), "back.xml");
  read_back(exported(document, ExportFormat::fragments), "back.xml");
  if (!nodes.empty()) read_back(extract(nodes[nodes.size() / 2]), "back.xml");
}

const Document& small_edition() {
  static const Document document =
      load({Source::memory("<r><w n='1'>ab</w> <w xml:id='i'>c<e/>d</w><!--c--></r>", "a"),
            Source::memory("<r xmlns:p='u'>a<p:l>b c</p:l><l>d</l></r>", "b")});
  return document;
}

void run_xmlql(std::string_view bytes) {
  const XmlqlOptions options{.documents = {{"db", small_edition()}},
                             .may_read = [](const std::filesystem::path&) { return false; },
                             .root = "all",
                             .max_values = 2000};
  read_back(xmlql(bytes, options,
                  {.on_warning = [](const Warning&) {}, .on_plan = [](const std::string&) {}}),
            "back.xml");
}

void run_query(std::string_view bytes) {
  const Document& document = small_edition();
  const Environment environment{.variables = {{"v", 2}},
                                .on_plan = [](const std::string&) {},
                                .time_limit = std::chrono::seconds{1}};
  // A space at the start asks for the standard mode.
  const Query query{bytes, {.xpath31 = bytes.starts_with(' ')}};
  const Value value = query.evaluate(document, environment);
  query.hints(document);
  if (Query{"count($all) < 1000"}.any(document, {.variables = {{"all", value}}})) {
    std::ostringstream out;
    for (const Format format : {Format::table, Format::json, Format::csv, Format::xml})
      ResultWriter{{.format = format}}.write(out, document, {value});
  }
  Paths{query, document, environment, {true, 200}}.rest();
}

void run_profile(std::string_view bytes) {
  // These keys name files to read.
  if (bytes.find("profile") != bytes.npos || bytes.find("entities") != bytes.npos) return;
  use(load(Source::memory("<r><a n='i'/>ab <w xml:id='i'>c-<lb/>d</w><z n='i'/></r>"),
           read_profile(Source::memory(std::string{bytes}))));
}

/// A line of "%%" parts the text from the annotations.
Document load_brat(std::string_view bytes) {
  static const std::string stem =
      std::filesystem::temp_directory_path() / ("goddag-fuzz-" + std::to_string(getpid()));
  const std::size_t middle = std::min(bytes.find("\n%%\n"), bytes.size());
  std::ofstream{stem + ".txt"} << bytes.substr(0, middle);
  std::ofstream{stem + ".ann"} << bytes.substr(std::min(middle + 4, bytes.size()));
  const std::shared_ptr<void> clean_up{nullptr, [](void*) {
                                         unlink((stem + ".txt").c_str());
                                         unlink((stem + ".ann").c_str());
                                       }};
  return load(stem + ".ann");
}

}  // namespace

void run(std::string_view target, std::string_view bytes) try {
  if (run_graph(target, bytes)) return;
  if (target == "query") return run_query(bytes);
  if (target == "arcs" || target == "textgrid" || target == "eaf" || target == "wrd")
    return run_arcs(target, bytes);
  if (target == "xmlql") return run_xmlql(bytes);
  if (target == "toml") return run_profile(bytes);
  if (target == "brat") return use(load_brat(bytes));
  const Source source = Source::memory(std::string{bytes}, std::string{"input."}.append(target));
  if (target != "xml") return use(load(source));
  use(load(source, {.lift = true,
                    .aside = {"note"},
                    .reading = Reading::edited,
                    .dehyphenate = true,
                    .segment_words = true}));
  use(load(source, {.witness = "W", .edition = true}));
} catch (const Error&) {
  return;
}

}  // namespace goddag::fuzz

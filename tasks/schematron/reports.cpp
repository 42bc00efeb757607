// Findings as text, JSON, SVRL and SARIF.
#include <goddag/check.hpp>

#include "goddag/iri.hpp"
#include "writers/display.hpp"
#include "writers/json.hpp"
#include "writers/xml.hpp"

#include <goddag/version.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace goddag {
namespace {

using namespace detail;

std::string with_diagnostics(const Finding& finding) {
  std::string text = finding.message;
  for (const std::string& each : finding.diagnostics) text.append(" ").append(each);
  return text;
}

void write_lines(Sink& out, const CheckedDocument& document) {
  for (const Finding& each : document.findings)
    out << printable(
               fmt::format("{}: {}: {}", to_string(each.place), each.role, with_diagnostics(each)))
        << '\n';
}

void write_findings_as_json(Sink& out, const CheckedDocument& document) {
  out << R"({"type":"findings","count":)" << document.findings.size() << R"(,"findings":[)";
  Comma comma;
  for (const Finding& each : document.findings) {
    out << comma() << R"({"file":)" << Json{as_utf8(each.place.file)} << R"(,"line":)"
        << each.place.line << R"(,"column":)" << each.place.column << R"(,"role":)"
        << Json{each.role} << R"(,"message":)" << Json{as_utf8(each.message)}
        << R"(,"diagnostics":[)";
    Comma inner;
    for (const std::string& text : each.diagnostics) out << inner() << Json{text};
    out << R"(],"is_error":)" << (each.is_error() ? "true" : "false") << R"(,"kind":")"
        << (each.is_report ? "report" : "assert") << R"(","id":)" << Json{each.id}
        << R"(,"pattern":)" << Json{each.pattern} << R"(,"context":)" << Json{each.context}
        << R"(,"test":)" << Json{each.test} << R"(,"location":)" << Json{each.location} << '}';
  }
  out << R"(],"document":)" << Json{as_utf8(document.name)} << "}\n";
}

/// A relative path stays relative, as a service that shows findings beside the code expects.
std::string uri_of_path(const std::string& path) {
  if (path.starts_with('/')) return file_iri(path);
  std::string uri;
  for (const char byte : path) {
    const auto code = static_cast<unsigned char>(byte);
    const bool is_plain =
        code < 0x80 &&
        (std::isalnum(code) != 0 || std::string_view{"/._-~"}.find(byte) != std::string_view::npos);
    uri += is_plain ? std::string(1, byte) : fmt::format("%{:02X}", code);
  }
  return uri;
}

/// Only the patterns and rules that found something are listed.
void write_svrl(Sink& out, const CheckedDocument& document) {
  std::vector<Finding> findings = document.findings;
  std::ranges::stable_sort(findings, {}, &Finding::pattern);
  const Finding* last = nullptr;
  for (const Finding& each : findings) {
    if (const Finding* before = std::exchange(last, &each);
        before == nullptr || before->pattern != each.pattern) {
      out << "<svrl:active-pattern";
      if (!each.pattern.empty()) out << XmlAttribute{"id", each.pattern};
      out << XmlAttribute{"documents", uri_of_path(document.name)} << "/>\n";
    }
    const std::string_view name = each.is_report ? "svrl:successful-report" : "svrl:failed-assert";
    out << "<svrl:fired-rule" << XmlAttribute{"context", each.context} << "/>\n<" << name;
    if (!each.id.empty()) out << XmlAttribute{"id", each.id};
    out << XmlAttribute{"test", each.test} << XmlAttribute{"location", each.location}
        << XmlAttribute{"role", each.role} << '>';
    out << "<svrl:text>" << XmlText{as_utf8(with_diagnostics(each))} << "</svrl:text></" << name
        << ">\n";
  }
}

void write_sarif_result(Sink& out, const Finding& finding) {
  const std::string_view level = finding.is_error()                                 ? "error"
                                 : to_ascii_lower(finding.role).starts_with("info") ? "note"
                                                                                    : "warning";
  const std::string& rule = !finding.id.empty()        ? finding.id
                            : !finding.pattern.empty() ? finding.pattern
                                                       : finding.test;
  // In a message of SARIF, braces and brackets have meanings.
  std::string text;
  for (const char byte : with_diagnostics(finding))
    text.append(byte == '[' || byte == ']' ? "\\" : "")
        .append(byte == '{' || byte == '}' ? 2 : 1, byte);
  out << R"({"ruleId":)" << Json{rule.empty() ? "evaluation" : rule} << R"(,"level":")" << level
      << R"(","message":{"text":)" << Json{as_utf8(text)}
      << R"(},"locations":[{"physicalLocation":{"artifactLocation":{"uri":)"
      << Json{uri_of_path(finding.place.file)} << R"(},"region":{"startLine":)"
      << std::max<std::size_t>(finding.place.line, 1) << R"(,"startColumn":)"
      << std::max<std::size_t>(finding.place.column, 1) << "}}}]}";
}

}  // namespace

void write_findings(std::ostream& out, const std::vector<CheckedDocument>& documents,
                    FindingsFormat format) {
  Sink sink{out};
  if (format == FindingsFormat::svrl)
    sink << "<svrl:schematron-output xmlns:svrl=\"http://purl.oclc.org/dsdl/svrl\">\n";
  if (format == FindingsFormat::sarif) {
    sink
        << R"({"version":"2.1.0","$schema":"https://json.schemastore.org/sarif-2.1.0.json","runs":[{"tool":{"driver":{"name":"goddag","version":)"
        << Json{version()} << R"(}},"columnKind":"unicodeCodePoints","results":[)";
  }
  Comma comma;
  for (const CheckedDocument& document : documents) {
    switch (format) {
      case FindingsFormat::text: write_lines(sink, document); break;
      case FindingsFormat::json: write_findings_as_json(sink, document); break;
      case FindingsFormat::svrl: write_svrl(sink, document); break;
      case FindingsFormat::sarif:
        for (const Finding& each : document.findings)
          write_sarif_result(sink << comma() << '\n', each);
    }
  }
  if (format == FindingsFormat::svrl) sink << "</svrl:schematron-output>\n";
  if (format == FindingsFormat::sarif) sink << "]}]}\n";
  sink.flush();
}

}  // namespace goddag

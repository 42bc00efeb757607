// Turtle and N-Triples, through serd. It is fed a byte at a time, which tells where it is.
#include "goddag/iri.hpp"
#include "goddag/utf8.hpp"
#include "parsers/graph/readers.hpp"

#include <fmt/format.h>
#include <serd/serd.h>

#include <array>
#include <cstdio>
#include <exception>
#include <memory>

namespace goddag::detail::property_graph {
namespace {

constexpr std::string_view rdf_type = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
constexpr std::string_view xsd = "http://www.w3.org/2001/XMLSchema#";

std::string_view text_of(const SerdNode* node) {
  if (node == nullptr || node->buf == nullptr) return {};
  return {reinterpret_cast<const char*>(node->buf), node->n_bytes};
}

ValueType type_of(std::string_view datatype) {
  if (!datatype.starts_with(xsd)) return ValueType::string;
  datatype.remove_prefix(xsd.size());
  const bool is_whole = datatype.ends_with("Integer") || datatype.starts_with("unsigned");
  return is_whole ? ValueType::integer : type_named(to_ascii_lower(datatype));
}

/// serd recurses into brackets without a bound, and in Turtle reads the blank node _:b1 as _:B1.
void check_for_serd(const Input& input, std::string_view text, bool is_turtle, std::size_t limit) {
  char blanks_letter = 0;
  std::size_t depth = 0;
  std::string_view closer;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (byte == '\\' && closer != "\n") {
      ++at;
    } else if (!closer.empty()) {
      if (byte == closer[0] && text.substr(at).starts_with(closer))
        at += std::exchange(closer, {}).size() - 1;
    } else if (byte == '"' || byte == '\'') {
      closer = text.substr(at, text.substr(at, 3) == std::string(3, byte) ? 3 : 1);
      at += closer.size() - 1;
    } else if (byte == '<' || byte == '#') {
      closer = byte == '<' ? ">" : "\n";
    } else if (const std::string_view label = text.substr(at, 4);
               is_turtle && (label.starts_with("_:b") || label.starts_with("_:B")) &&
               label.back() >= '0' && label.back() <= '9') {
      if (std::exchange(blanks_letter, label[2]) == (label[2] == 'b' ? 'B' : 'b')) {
        throw InputError{
            "blank nodes that are numbered after both _:b and _:B cannot be told apart; rename one "
            "kind",
            input.place(at)};
      }
    } else if (byte == ']' || byte == ')') {
      depth -= depth > 0 ? 1 : 0;
    } else if ((byte == '[' || byte == '(') && ++depth > limit) {
      throw LimitError{fmt::format("brackets nest deeper than the limit of {}", limit),
                       input.place(at)};
    }
  }
}

class RdfReader {
 public:
  RdfReader(Input& input, bool is_file, std::string_view text, RdfState& state, Draft& draft)
      : input_{input},
        text_{text},
        triples_{state.triples},
        draft_{draft},
        blank_suffix_{++state.files == 1 ? "" : fmt::format("~{}", state.files)},
        own_iri_{file_iri(input.path()) + (is_file ? "" : blank_suffix_)} {}

  void read(SerdSyntax syntax) {
    const std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader{
        serd_reader_new(syntax, this, nullptr, call<&RdfReader::set_base>,
                        call<&RdfReader::set_prefix>, call<&RdfReader::add_triple>, nullptr),
        serd_reader_free};
    if (!reader) throw std::bad_alloc{};
    serd_reader_set_strict(reader.get(), true);
    serd_reader_set_error_sink(reader.get(), call<&RdfReader::report>, this);
    const SerdStatus status = serd_reader_read_source(
        reader.get(), feed, [](void*) { return 0; }, this, nullptr, 1);
    if (failure_) std::rethrow_exception(failure_);
    if (status > SERD_FAILURE || !has_ended_) fail("this cannot be read as a triple");
  }

 private:
  /// Carries an exception round serd's frames. After one, the input seems to end.
  template <auto member, typename... Arguments>
  static SerdStatus call(void* handle, Arguments... arguments) noexcept {
    auto& self = *static_cast<RdfReader*>(handle);
    try {
      if (!self.failure_) (self.*member)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
    }
    return self.failure_ ? SERD_ERR_BAD_SYNTAX : SERD_SUCCESS;
  }

  static std::size_t feed(void* byte, std::size_t, std::size_t, void* handle) noexcept {
    auto& self = *static_cast<RdfReader*>(handle);
    self.has_ended_ = self.failure_ || self.fed_ == self.text_.size();
    if (self.has_ended_) return 0;
    *static_cast<char*>(byte) = self.text_[self.fed_++];
    return 1;
  }

  /// Of the byte that serd is looking at.
  std::size_t offset() const { return has_ended_ || fed_ == 0 ? fed_ : fed_ - 1; }
  [[noreturn]] void fail(const std::string& message) const {
    throw InputError{message, input_.place(offset())};
  }

  void report(const SerdError* error) {
    if (has_ended_) fail("the file ends within a statement");
    std::array<char, 256> buffer{};
    std::vsnprintf(buffer.data(), buffer.size(), error->fmt, *error->args);
    // It may quote one byte of a character.
    fail(as_utf8(trim(buffer.data()), '?'));
  }

  void set_base(const SerdNode* iri) { base_ = iri_of(iri); }

  void set_prefix(const SerdNode* name, const SerdNode* relative) {
    const std::string prefix{text_of(name)};
    const std::string& iri = prefixes_[prefix] = iri_of(relative);
    const std::string& first = draft_.prefixes.emplace(prefix, iri).first->second;
    if (first == iri) return;
    draft_.warn(
        input_.window().advance(offset()),
        fmt::format("the prefix '{}:' is bound anew; in queries it stays <{}>", prefix, first));
  }

  std::string_view checked(const SerdNode* node) const {
    const std::string_view text = text_of(node);
    if (find_invalid_utf8(text) != std::string_view::npos) fail("an escape names no character");
    return text;
  }

  std::string iri_of(const SerdNode* node) {
    const std::string_view text = checked(node);
    if (node->type == SERD_CURIE) {
      const std::size_t colon = text.find(':');
      const auto found = prefixes_.find(text.substr(0, colon));
      if (colon == std::string_view::npos) fail(fmt::format("'{}' needs a prefix", text));
      if (found == prefixes_.end()) fail(fmt::format("the prefix of '{}' is not declared", text));
      return found->second + std::string{text.substr(colon + 1)};
    }
    if (serd_uri_string_has_scheme(node->buf)) return std::string{text};
    if (base_.empty()) base_ = draft_.bases.emplace_back(own_iri_);
    // serd's own resolution leaves the dot segments within a path.
    return resolve_iri(text, base_);
  }

  std::string id_of(const SerdNode* node) {
    return node->type == SERD_BLANK ? fmt::format("_:{}{}", text_of(node), blank_suffix_)
                                    : iri_of(node);
  }

  Index vertex(const SerdNode* node, Origin origin) {
    const Index handle = draft_.handle(id_of(node));
    if (draft_.entry_of(handle) == none) draft_.add_vertex(handle, origin);
    return handle;
  }

  bool is_new(const std::string& triple) {
    const Index known = triples_.size();
    return triples_.add(triple) == known;
  }

  void add_triple(SerdStatementFlags, const SerdNode* named_graph, const SerdNode* subject,
                  const SerdNode* predicate, const SerdNode* object, const SerdNode* datatype,
                  const SerdNode* language) {
    if (named_graph != nullptr) fail("named graphs are not read");
    const Origin origin = input_.window().advance(offset());
    const Index source = vertex(subject, origin);
    const std::string verb = iri_of(predicate);
    const Index key = draft_.symbols.add(verb);
    if (object->type == SERD_LITERAL) {
      const std::string type =
          text_of(datatype).empty() ? fmt::format("{}string", xsd) : iri_of(datatype);
      const std::string tag = to_ascii_lower(text_of(language));
      const Field field{key, type_of(type), false, tag.empty() ? none : draft_.symbols.add(tag)};
      const std::string_view text = checked(object);
      if (is_new(fmt::format("{} {} {} {} {}", source, key, draft_.symbols.add(type), tag, text)))
        draft_.add_property(draft_.entry_of(source), field, text, origin);
    } else if (verb == rdf_type && object->type != SERD_BLANK) {
      draft_.add_label(draft_.entry_of(source), iri_of(object));
    } else if (const Index target = vertex(object, origin);
               is_new(fmt::format("{} {} {}", source, key, target))) {
      draft_.add_label(draft_.add_edge({}, source, target, origin), verb);
    }
  }

  Input& input_;
  std::string_view text_;
  Interner& triples_;
  Draft& draft_;
  /// Keeps the blank nodes of files apart.
  std::string blank_suffix_;
  Prefixes prefixes_;
  /// The base until one is declared. Sources that are no files may share a name, so they are
  /// numbered.
  std::string own_iri_;
  /// Empty until it is declared or needed.
  std::string base_;
  std::size_t fed_ = 0;
  bool has_ended_ = false;
  std::exception_ptr failure_;
};

}  // namespace

void read_rdf(Input& input, bool is_file, graph::FileFormat format, const Limits& limits,
              RdfState& state, Draft& draft) {
  const std::string_view text = input.read_all();
  check_for_serd(input, text, format != graph::FileFormat::ntriples, limits.depth);
  RdfReader{input, is_file, text, state, draft}.read(
      format == graph::FileFormat::ntriples ? SERD_NTRIPLES : SERD_TURTLE);
}

}  // namespace goddag::detail::property_graph

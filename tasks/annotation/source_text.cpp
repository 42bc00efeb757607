#include "tasks/annotation/source_text.hpp"

#include "goddag/access.hpp"
#include "goddag/order.hpp"

#include <algorithm>
#include <map>

namespace goddag::detail {

class SourceScanner {
 public:
  SourceScanner(const SourceBytes& source, const Hierarchy& hierarchy, SourceText& found)
      : path_{source.path()},
        source_{source.text()},
        hierarchy_{hierarchy},
        nodes_{found.file_.nodes},
        text_{view(found.file_.text)},
        found_{found} {}

  void run(const LoadOptions& reading) {
    skip_prolog();
    learn_entities(reading);
    do {
      require(at_ < source_.size());
      scan_next();
    } while (!open_.empty());
    require(read_ == text_.size() && next_element() == nodes_.size());
  }

 private:
  struct Expansion {
    Offset bytes = 0;
    std::size_t elements = 0;
  };

  void require(bool holds) const {
    if (holds) return;
    throw InputError{hierarchy_.unexpanded
                         ? "this file has changed since it was loaded, or includes text or a "
                           "fallback, beside which nothing can be written"
                         : "this file has changed since it was loaded",
                     {path_}};
  }

  bool sees(std::string_view opening) const { return source_.substr(at_).starts_with(opening); }

  void skip_past(std::string_view closing) {
    const std::size_t found = source_.find(closing, at_);
    require(found != source_.npos);
    at_ = found + closing.size();
  }

  bool skip_remark() {
    const bool is_comment = sees("<!--");
    if (!is_comment && !sees("<?")) return false;
    at_ += is_comment ? 4 : 2;
    skip_past(is_comment ? "-->" : "?>");
    return true;
  }

  /// Goes past the first of these characters that is not within quotes.
  void skip_markup(std::string_view ends) {
    while (true) {
      require(at_ < source_.size());
      const char byte = source_[at_++];
      if (ends.find(byte) != ends.npos) return;
      if (byte == '"' || byte == '\'') skip_past({&byte, 1});
    }
  }

  /// The start of a DOCTYPE and each declaration within it are passed one by one.
  void skip_prolog() {
    while (true) {
      skip_past("<");
      --at_;
      if (skip_remark()) continue;
      if (!sees("<!")) return;
      skip_markup("[>");
    }
  }

  void learn_entities(const LoadOptions& reading) {
    for (std::size_t at = source_.find('&', at_); at != source_.npos;
         at = source_.find('&', at + 1)) {
      const std::size_t length = ncname_length(source_.substr(at + 1));
      if (length > 0 && source_.substr(at + 1 + length).starts_with(';'))
        entities_[source_.substr(at, length + 2)];
    }
    for (const std::string_view predefined : {"&amp;", "&lt;", "&gt;", "&quot;", "&apos;"})
      entities_[predefined] = Expansion{1};
    reading_ = &reading;
    // With the document element's own tag, whose namespaces an entity may rely on.
    const std::size_t start = at_;
    skip_markup(">");
    head_ = source_.substr(0, std::exchange(at_, start));
    std::vector<std::string_view> unknown;
    for (const auto& [reference, expansion] : entities_) {
      if (!expansion) unknown.push_back(reference);
    }
    try {
      if (!unknown.empty()) expand(unknown);
    } catch (const InputError&) {
      // A comment may have what only looks like a reference. Each is then expanded when it is met.
      return;
    }
  }

  void expand(const std::vector<std::string_view>& references) {
    // The byte-order mark overrules the encoding that the prolog declares.
    std::string probe = std::string{"\xEF\xBB\xBF"}.append(head_);
    for (const std::string_view reference : references)
      probe.append("<e>").append(reference).append("</e>");
    probe.append("</").append(nodes_.name(document_element(nodes_)).qualified).append(">");
    const Document document = load(Source::memory(std::move(probe), path_), *reading_);
    const Store& store = Access::store(document);
    const NodeTable& nodes = store.nodes();
    NodeId row = nodes.first_child(document_element(nodes));
    for (const std::string_view reference : references) {
      entities_[reference] =
          Expansion{nodes.end[row] - nodes.start[row],
                    between(store.name_index().elements(), row + 1, nodes.after[row]).size()};
      row = nodes.after[row];
    }
  }

  NodeId next_element() {
    while (row_ < nodes_.size() && !nodes_.label[row_].is_element()) ++row_;
    return row_;
  }

  /// What has been scanned from `start` on stands for so much text and so many elements.
  void add(std::size_t start, Expansion read, bool is_opaque) {
    require(read.bytes <= text_.size() - read_);
    const SourceText::Segment segment{{read_, read_ + read.bytes}, start, at_, is_opaque};
    if (read.bytes > 0) found_.segments_.push_back(segment);
    read_ += read.bytes;
    for (; read.elements > 0; --read.elements) {
      require(next_element() < nodes_.size());
      found_.elements_[row_++] = segment;
    }
  }

  void scan_next() {
    const std::size_t start = at_;
    if (skip_remark()) return;
    if (sees("<![CDATA[")) return scan_cdata();
    if (sees("<")) return scan_tag();
    if (sees("&")) return scan_reference();
    if (sees("\r")) {
      at_ += sees("\r\n") ? 2 : 1;
      return add(start, {1}, true);
    }
    while (at_ < source_.size() && source_[at_] != '<' && source_[at_] != '&' &&
           source_[at_] != '\r')
      ++at_;
    require(text_.substr(read_).starts_with(source_.substr(start, at_ - start)));
    add(start, {static_cast<Offset>(at_ - start)}, false);
  }

  void scan_cdata() {
    const std::size_t start = at_;
    skip_past("]]>");
    const std::string_view section = source_.substr(start, at_ - start);
    std::size_t bytes = section.size() - std::string_view{"<![CDATA[]]>"}.size();
    for (std::size_t at = section.find("\r\n"); at != section.npos;
         at = section.find("\r\n", at + 1))
      --bytes;
    add(start, {static_cast<Offset>(bytes)}, true);
  }

  void scan_reference() {
    const std::size_t start = at_;
    skip_past(";");
    const std::string_view reference = source_.substr(start, at_ - start);
    if (reference.starts_with("&#"))
      return add(start, {static_cast<Offset>(skip_code_points(text_, read_, 1) - read_)}, true);
    if (!entities_[reference]) expand({reference});
    add(start, entities_[reference].value_or(Expansion{}), true);
  }

  void scan_tag() {
    const std::size_t start = at_;
    const bool is_end_tag = sees("</");
    skip_markup(">");
    const bool is_empty = source_[at_ - 2] == '/';
    if (!is_end_tag) {
      require(next_element() < nodes_.size());
      const std::string_view name =
          source_.substr(start + 1, source_.find_first_of(" \t\r\n/>", start) - start - 1);
      if (file_with(nodes_.line[row_], hierarchy_.included) != nullptr)
        return scan_include(start, name, is_empty);
      require(name == nodes_.name(row_).qualified && nodes_.start[row_] == read_);
      found_.elements_[row_] = {{nodes_.start[row_], nodes_.end[row_]}, start, at_, false};
      open_.push_back(row_++);
      if (!is_empty) return;
    }
    require(!open_.empty() && nodes_.end[open_.back()] == read_);
    found_.elements_[open_.back()].end = at_;
    open_.pop_back();
  }

  void scan_include(std::size_t start, std::string_view name, bool is_empty) {
    require(name.ends_with("include") && nodes_.start[row_] == read_);
    if (!is_empty) {
      skip_past(std::string{"</"}.append(name));
      skip_past(">");
    }
    Expansion included{nodes_.end[row_] - read_};
    for (NodeId row = row_; row < nodes_.after[row_]; ++row)
      included.elements += nodes_.label[row].is_element() ? 1 : 0;
    add(start, included, true);
  }

  const std::string& path_;
  std::string_view source_;
  const Hierarchy& hierarchy_;
  const NodeTable& nodes_;
  std::string_view text_;
  SourceText& found_;
  const LoadOptions* reading_ = nullptr;
  /// The source up to the end of the first start tag.
  std::string_view head_;
  std::map<std::string_view, std::optional<Expansion>> entities_;
  // How far it has come in the source, in the tree's text and in its rows.
  std::size_t at_ = 0;
  Offset read_ = 0;
  NodeId row_ = 0;
  NodeVector open_;
};

SourceText::SourceText(const SourceBytes& source, const Tree& file, const Hierarchy& hierarchy,
                       const LoadOptions& reading)
    : file_{file}, elements_(file.nodes.size()) {
  SourceScanner{source, hierarchy, *this}.run(reading);
}

const SourceText::Segment& SourceText::segment_at(Offset offset) const {
  return *std::partition_point(segments_.begin(), segments_.end() - 1,
                               [&](const Segment& each) { return each.text.end <= offset; });
}

std::optional<std::size_t> SourceText::before_character(Offset offset) const {
  const Segment& segment = segment_at(offset);
  if (segment.is_opaque && offset != segment.text.start) return std::nullopt;
  return segment.start + (offset - segment.text.start);
}

std::optional<std::size_t> SourceText::after_character(Offset end) const {
  const Segment& segment = segment_at(end - 1);
  if (segment.is_opaque && end != segment.text.end) return std::nullopt;
  return segment.end - (segment.text.end - end);
}

std::optional<std::size_t> SourceText::before_element(NodeId element) const {
  const Segment& segment = elements_[element];
  return segment.text.start == file_.nodes.start[element] ? std::optional{segment.start}
                                                          : std::nullopt;
}

std::optional<std::size_t> SourceText::after_element(NodeId element) const {
  const Segment& segment = elements_[element];
  return segment.text.end == file_.nodes.end[element] ? std::optional{segment.end} : std::nullopt;
}

}  // namespace goddag::detail

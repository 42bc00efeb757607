// The methods xml, xhtml, html and text of fn:serialize().
#include "expath/functions/serialization.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace goddag::detail {
namespace {

bool is_void_in_html(std::string_view name) {
  constexpr std::string_view names =
      " area base br col embed hr img input link meta param source track wbr ";
  return names.find(fmt::format(" {} ", name)) != names.npos;
}

class MarkupSerializer {
 public:
  MarkupSerializer(std::string& out, const SerializationOptions& options)
      : out_{out}, options_{options} {}

  void text(std::string_view characters, bool is_value = false) {
    for (std::size_t at = 0; at < characters.size();) {
      const char32_t character = next_code_point(characters, at);
      const auto mapped = options_.character_map.find(character);
      if (mapped != options_.character_map.end()) {
        out_ += mapped->second;
      } else if (options_.method == "text" ||
                 (!is_value && !open_.empty() && open_.back().is_raw)) {
        append_code_point(out_, character);
      } else {
        escaped(character, is_value);
      }
      check_string_size(out_.size());
    }
  }

  /// Goes through the rows in order, with no recursion.
  void subtree(const Store& store, NodeId top) {
    const NodeTable& nodes = store.nodes();
    for (NodeId row = top; row < nodes.after[top]; ++row) {
      const Label label = nodes.label[row];
      if (label.is_element()) start_tag(store, row);
      if (label.is_text()) text_node(store.string_value(row));
      if (label.kind() == NodeKind::comment || label.kind() == NodeKind::processing_instruction)
        other_node(store, row);
      while (!open_.empty() && nodes.after[open_.back().row] == row + 1) end_tag(nodes);
    }
  }

 private:
  struct OpenElement {
    NodeId row;
    /// Whether its children each get a line, which they do only if it has no text.
    bool is_indented;
    bool is_raw;
    bool is_cdata;
  };

  bool is_html() const { return options_.method == "html"; }

  void escaped(char32_t character, bool is_value) {
    if (character == '&') {
      out_ += "&amp;";
    } else if (character == '<' || character == '>') {
      out_ += character == '<' ? "&lt;" : "&gt;";
    } else if (character == '"' && is_value) {
      out_ += "&quot;";
    } else if (character > options_.last_plain() || character == 0x2028 ||
               (is_control(character) && (is_value || (character != '\n' && character != '\t')))) {
      out_ += fmt::format("&#x{:X};", static_cast<std::uint32_t>(character));
    } else {
      append_code_point(out_, character);
    }
  }

  void indent(std::size_t depth) {
    if (!open_.empty() && open_.back().is_indented) out_.append(1, '\n').append(2 * depth, ' ');
    check_string_size(out_.size());
  }

  void text_node(std::string_view characters) {
    if (open_.empty() || !(open_.back().is_indented || open_.back().is_cdata))
      return text(characters);
    if (open_.back().is_indented) return;
    out_ += "<![CDATA[";
    for (const char byte : characters)
      out_ += byte == '>' && out_.ends_with("]]") ? "]]><![CDATA[>" : std::string(1, byte);
    out_ += "]]>";
  }

  void other_node(const Store& store, NodeId row) {
    indent(open_.size());
    const std::string_view value = store.string_value(row);
    out_ += store.kind(row) == NodeKind::comment
                ? fmt::format("<!--{}-->", value)
                : fmt::format("<?{}{}{}{}", store.qualified_name(row), value.empty() ? "" : " ",
                              value, is_html() ? ">" : "?>");
  }

  void attribute(std::string_view name, std::string_view value) {
    out_.append(1, ' ').append(name) += "=\"";
    text(value, true);
    out_ += '"';
  }

  void document_type(const Name& name) {
    if (options_.doctype_system) {
      out_ += options_.doctype_public
                  ? fmt::format(R"(<!DOCTYPE {} PUBLIC "{}" "{}">)", name.qualified,
                                *options_.doctype_public, *options_.doctype_system)
                  : fmt::format(R"(<!DOCTYPE {} SYSTEM "{}">)", name.qualified,
                                *options_.doctype_system);
    } else if (options_.method != "xml" && options_.is_html5 &&
               to_ascii_lower(name.local()) == "html") {
      out_ += "<!DOCTYPE html>";
    }
  }

  void declarations(const Store& store, NodeId row) {
    const auto declare = [this](std::string_view prefix, std::string_view uri) {
      if (prefix != "xml")
        attribute(prefix.empty() ? "xmlns" : fmt::format("xmlns:{}", prefix), uri);
    };
    const NodeTable& nodes = store.nodes();
    if (open_.empty()) {
      for (const auto [prefix, uri] : store.namespace_nodes().in_scope(row)) declare(prefix, uri);
    } else {
      for (const Declaration& made : nodes.declared_on(row))
        declare(nodes.value(made.prefix), nodes.value(made.uri));
    }
  }

  OpenElement opened(const Store& store, NodeId row) const {
    const NodeTable& nodes = store.nodes();
    const std::pair<std::string, std::string> name{nodes.name(row).local(), nodes.name(row).uri};
    const NodeId space = nodes.find_attribute(row, "xml:space");
    const bool allows = (open_.empty() ? options_.indents : open_.back().is_indented) &&
                        !options_.unindented_elements.contains(name) &&
                        (space == no_node || nodes.attribute_value(space) != "preserve");
    bool has_text = false;
    bool has_markup = false;
    for (NodeId child = nodes.first_child(row); allows && child < nodes.after[row];
         child = nodes.after[child]) {
      has_markup = has_markup || !nodes.label[child].is_text();
      has_text =
          has_text || (nodes.label[child].is_text() && !trim(store.string_value(child)).empty());
    }
    return {row, has_markup && !has_text,
            is_html() && (name.first == "script" || name.first == "style"),
            !is_html() && options_.cdata_elements.contains(name)};
  }

  bool is_self_closed(const NodeTable& nodes, NodeId row) const {
    return !nodes.has_children(row) &&
           (options_.method == "xml" || is_void_in_html(to_ascii_lower(nodes.name(row).local())));
  }

  void start_tag(const Store& store, NodeId row) {
    const NodeTable& nodes = store.nodes();
    if (open_.empty()) document_type(nodes.name(row));
    indent(open_.size());
    out_.append(1, '<') += nodes.name(row).qualified;
    declarations(store, row);
    for (NodeId each = row + 1; each < nodes.first_child(row); ++each)
      attribute(nodes.name(each).qualified, nodes.attribute_value(each));
    out_ += is_self_closed(nodes, row) && !is_html() ? "/>" : ">";
    open_.push_back(opened(store, row));
    if (options_.method != "xml" && options_.includes_content_type &&
        nodes.name(row).local() == "head") {
      out_ += fmt::format(R"(<meta http-equiv="Content-Type" content="text/html; charset={}"{}>)",
                          options_.encoding, is_html() ? "" : "/");
    }
  }

  void end_tag(const NodeTable& nodes) {
    indent(open_.size() - 1);
    if (!is_self_closed(nodes, open_.back().row))
      out_.append("</").append(nodes.name(open_.back().row).qualified) += '>';
    open_.pop_back();
  }

  std::string& out_;
  const SerializationOptions& options_;
  std::vector<OpenElement> open_;
};

}  // namespace

void append_markup(std::string& out, const Item& item, const SerializationOptions& options) {
  MarkupSerializer writer{out, options};
  if (!item.is_node()) return writer.text(item.text());
  if (is_row(item.id()) && options.method != "text") return writer.subtree(item.store(), item.id());
  if (typed_value(item).type() == ItemType::untyped_atomic) writer.text(typed_value(item).text());
}

}  // namespace goddag::detail

// The one file that includes nlohmann's library. It takes events, as a tree would be many times the
// size of the file, and would not know the places of its values.
#include "parsers/notations/standoff_syntax.hpp"

#include "parsers/warning_groups.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <cmath>
#include <variant>

namespace goddag::detail::standoff {
namespace {

/// Lets the handler see how far the parser has come.
class Cursor {
 public:
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  explicit Cursor(const char*& at) : at_{&at} {}
  reference operator*() const { return **at_; }
  Cursor& operator++() {
    ++*at_;
    return *this;
  }
  bool operator==(const Cursor& other) const { return *at_ == *other.at_; }

 private:
  const char** at_;
};

class Handler final : public nlohmann::json::json_sax_t {
 public:
  Handler(Input& input, const Limits& limits)
      : input_{input}, limits_{limits}, text_{input.read_all()} {}

  File run() && {
    const char* end = text_.data() + text_.size();
    nlohmann::json::sax_parse(Cursor{at_}, Cursor{end}, static_cast<json_sax*>(this));
    if (format_ != format_name) {
      throw InputError{
          fmt::format(R"(this is not stand-off JSON, which has "format": "{}")", format_name),
          {input_.path(), 1, 1}};
    }
    if (version_ != version) {
      throw InputError{
          fmt::format(R"(the file needs "version": {}; a later one needs a later goddag)", version),
          {input_.path(), 1, 1}};
    }
    if (fault_) throw InputError{*fault_};
    return std::move(file_);
  }

 private:
  /// What an object or array is.
  enum class In {
    nothing,
    file,
    hierarchies,
    hierarchy,
    nodes,
    node,
    tags,
    ids,
    attributes,
    namespaces,
    unknown
  };
  /// The first alternative stands for null, fractions, and numbers out of range.
  using Scalar = std::variant<std::monostate, bool, std::uint32_t, std::string>;

  Origin origin() {
    return input_.window().advance(std::max<std::size_t>(at_ - text_.data(), 1) - 1);
  }
  Place place() {
    const Origin here = origin();
    return {input_.path(), here.line, here.column};
  }

  /// Kept for later, since it matters more if the file is of another format or version.
  void complain(std::string_view fault) {
    if (!fault_) fault_.emplace(fmt::format("{} {}", in_quotes(key_), fault), place());
  }

  template <typename T>
  T as(Scalar& value) {
    if (T* held = std::get_if<T>(&value)) return std::move(*held);
    complain(std::is_same_v<T, bool>          ? "must be true or false"
             : std::is_same_v<T, std::string> ? "must be a string"
                                              : "must be a whole number, not negative");
    return {};
  }

  standoff::Hierarchy& hierarchy() { return file_.hierarchies.back(); }
  Node& node() { return hierarchy().nodes.back(); }

  void set_in_file(Scalar& value) {
    if (key_ == "format") return void(format_ = as<std::string>(value));
    if (key_ == "version") return void(version_ = as<std::uint32_t>(value));
    if (key_ == "text") return void(file_.text = as<std::string>(value));
    if (key_ == "ignore_whitespace") return void(file_.ignore_whitespace = as<bool>(value));
    misplaced();
  }

  void set_in_hierarchy(Scalar& value) {
    standoff::Hierarchy& to = hierarchy();
    if (key_ == "name") return void(to.name = as<std::string>(value));
    if (key_ == "layer") return void(to.is_layer = as<bool>(value));
    if (key_ == "file") return void(to.file = as<std::uint32_t>(value));
    if (key_ == "default_namespace") return void(to.default_namespace = as<std::string>(value));
    if (key_ == "derivation") return void(to.derivation = as<std::string>(value));
    if (key_ == "provenance") return void(to.provenance = as<std::string>(value));
    misplaced();
  }

  void set_in_node(Scalar& value) {
    Node& to = node();
    if (key_ == "name") return void(to.name = as<std::string>(value));
    if (key_ == "start") return void(to.start = as<std::uint32_t>(value));
    if (key_ == "end") return void(to.end = as<std::uint32_t>(value));
    if (key_ == "depth") return void(to.depth = as<std::uint32_t>(value));
    if (key_ == "kind") return void(to.kind = as<std::string>(value));
    if (key_ == "text") return void(to.text = as<std::string>(value));
    if (key_ == "aside") return void(to.aside = as<bool>(value));
    misplaced();
  }

  void misplaced() { complain("is not a field here, or has the wrong kind of value"); }

  bool set(Scalar value) {
    switch (stack_.back()) {
      case In::file: set_in_file(value); break;
      case In::hierarchy: set_in_hierarchy(value); break;
      case In::node: set_in_node(value); break;
      case In::tags: node().tags.push_back(as<std::uint32_t>(value)); break;
      case In::ids: node().ids.push_back(as<std::string>(value)); break;
      case In::attributes: node().attributes.push_back({key_, as<std::string>(value)}); break;
      case In::namespaces: node().namespaces.push_back({key_, as<std::string>(value)}); break;
      default: misplaced();
    }
    return true;
  }

  In object_here() {
    const In outer = stack_.back();
    if (outer == In::nothing) return In::file;
    if (outer == In::hierarchies) return file_.hierarchies.push_back({origin()}), In::hierarchy;
    if (outer == In::nodes) return hierarchy().nodes.push_back({origin()}), In::node;
    if (outer == In::node && key_ == "attributes") return In::attributes;
    return outer == In::node && key_ == "namespaces" ? In::namespaces : In::unknown;
  }

  In array_here() const {
    const In outer = stack_.back();
    if (outer == In::file && key_ == "hierarchies") return In::hierarchies;
    if (outer == In::hierarchy && key_ == "ranges") return In::nodes;
    if (outer == In::node && key_ == "tags") return In::tags;
    return outer == In::node && key_ == "ids" ? In::ids : In::unknown;
  }

  bool enter(In what) {
    if (what == In::unknown) misplaced();
    if (stack_.size() > limits_.depth)
      throw LimitError{"the JSON nests deeper than the limit", place()};
    stack_.push_back(what);
    return true;
  }

  bool leave() {
    stack_.pop_back();
    return true;
  }

  bool null() override { return set({}); }
  bool boolean(bool value) override { return set(value); }
  bool number_integer(number_integer_t) override { return set({}); }
  bool number_unsigned(number_unsigned_t value) override {
    return set(value > last_tick ? Scalar{} : Scalar{static_cast<std::uint32_t>(value)});
  }
  // Data frames write 3 as 3.0.
  bool number_float(number_float_t value, const string_t&) override {
    const bool is_whole = value >= 0 && value <= last_tick && value == std::floor(value);
    return set(is_whole ? Scalar{static_cast<std::uint32_t>(value)} : Scalar{});
  }
  bool string(string_t& value) override { return set(std::move(value)); }
  bool binary(binary_t&) override { return set({}); }
  bool start_object(std::size_t) override { return enter(object_here()); }
  bool start_array(std::size_t) override { return enter(array_here()); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }
  bool key(string_t& name) override {
    key_ = name;
    if (stack_.back() == In::file && name == "text") file_.text_origin = origin();
    return true;
  }

  bool parse_error(std::size_t, const std::string&,
                   const nlohmann::json::exception& error) override {
    std::string_view cause = error.what();
    if (const std::size_t dash = cause.find(" - "); dash != cause.npos)
      cause.remove_prefix(dash + 3);
    throw InputError{
        fmt::format("the JSON is malformed: {}", cause.substr(0, cause.find("; last read"))),
        place()};
  }

  Input& input_;
  const Limits& limits_;
  std::string_view text_;
  const char* at_ = text_.data();
  std::vector<In> stack_{In::nothing};
  std::string key_;
  std::string format_;
  std::uint32_t version_ = 0;
  std::optional<InputError> fault_;
  File file_;
};

}  // namespace

const std::vector<std::string_view>& derivation_names() {
  static const std::vector<std::string_view> names{"",      "pages", "columns", "lines",
                                                   "units", "spans", "wholes",  "computed"};
  return names;
}

File parse(Input& input, const Limits& limits) {
  return Handler{input, limits}.run();
}

}  // namespace goddag::detail::standoff

#include "expath/functions/json_functions.hpp"

#include "expath/functions/json_reader.hpp"
#include "expath/functions/new_document.hpp"
#include "expath/values/map.hpp"

#include <set>

namespace goddag::detail {
namespace {

JsonOptions reading_options(const FunctionOptions& options, const StaticContext& context) {
  // The W3C leaves open what this allows, and here it allows nothing more.
  options.flag("liberal");
  const bool keeps_escapes = options.flag("escape");
  const std::optional<Sequence> fallback =
      options.find("fallback", "function(xs:string) as xs:string");
  if (fallback && keeps_escapes) throw_failure("FOJS0005", "'fallback' cannot go with 'escape'");
  return {keeps_escapes, [fallback, &context](std::string_view escape) -> std::string {
            if (!fallback) return "\uFFFD";
            Sequence argument = Item::string(escape);
            return std::string{call_item(fallback->only(), {&argument, 1}, context).only().text()};
          }};
}

[[noreturn]] void refuse_repeated_key(std::string_view key) {
  throw_failure("FOJS0003", "an object of the JSON has the key " + quoted_briefly(key) + " twice");
}

class JsonToItems final : public JsonHandler {
 public:
  explicit JsonToItems(std::string_view duplicates) : duplicates_{duplicates} {}

  Sequence result() const { return open_.front().members.front(); }

  void key(const std::string& name) override { open_.back().key = Item::string(name); }
  void open(Kind kind) override { open_.push_back({kind}); }
  void close() override {
    Container done = std::move(open_.back());
    open_.pop_back();
    add(done.kind == Kind::map ? Item::of(std::move(done.entries))
                               : Item::of(std::move(done.members)));
  }
  void scalar(Kind kind, std::string_view text) override {
    switch (kind) {
      case Kind::string: return add(Item::string(text));
      case Kind::number:
        return add(Item::floating(parse_schema_double(text).value_or(not_a_number)));
      case Kind::boolean: return add(Item::boolean(text == "true"));
      default: return add({});
    }
  }

 private:
  struct Container {
    Kind kind;
    Map entries = {};
    Array members = {};
    Item key = {};
  };

  void add(Sequence value) {
    Container& into = open_.back();
    if (into.kind == Kind::array) return into.members.push_back(std::move(value));
    const bool is_repeated = into.entries.find(into.key) != nullptr;
    if (is_repeated && duplicates_ == "reject") refuse_repeated_key(into.key.text());
    if (!is_repeated || duplicates_ == "use-last") into.entries.put(into.key, std::move(value));
  }

  std::string_view duplicates_;
  /// The first is there only to take the whole value.
  std::vector<Container> open_{{Kind::array}};
};

class JsonToXml final : public JsonHandler {
 public:
  JsonToXml(NewDocument& out, std::string_view duplicates, bool keeps_escapes)
      : out_{out}, duplicates_{duplicates}, keeps_escapes_{keeps_escapes} {}

  void key(const std::string& name) override {
    if (skipped_depth_ > 0) return;
    key_ = name;
    const bool is_repeated = duplicates_ != "retain" && !keys_.back().insert(name).second;
    if (is_repeated && duplicates_ == "reject") refuse_repeated_key(name);
    skips_next_ = is_repeated;
  }
  void open(Kind kind) override {
    if (std::exchange(skips_next_, false) || skipped_depth_ > 0) {
      ++skipped_depth_;
      return;
    }
    constexpr std::array<std::string_view, 6> names{"map",    "array",   "string",
                                                    "number", "boolean", "null"};
    out_.open(names[static_cast<std::size_t>(kind)]);
    if (key_) out_.attribute("key", *key_);
    if (key_) mark_escapes("escaped-key", *key_);
    key_.reset();
    keys_.emplace_back();
  }
  void close() override {
    if (skipped_depth_ > 0) {
      --skipped_depth_;
      return;
    }
    out_.close();
    keys_.pop_back();
    key_.reset();
  }
  void scalar(Kind kind, std::string_view text) override {
    open(kind);
    if (skipped_depth_ == 0) {
      mark_escapes("escaped", text);
      out_.text(text);
    }
    close();
  }

 private:
  void mark_escapes(std::string_view attribute, std::string_view text) {
    if (keeps_escapes_ && text.find('\\') != text.npos) out_.attribute(attribute, "true");
  }

  NewDocument& out_;
  std::string_view duplicates_;
  bool keeps_escapes_;
  std::optional<std::string> key_;
  /// For each open element.
  std::vector<std::set<std::string>> keys_;
  // The value of a key that is repeated may be left out.
  bool skips_next_ = false;
  std::size_t skipped_depth_ = 0;
};

Sequence parse_json_text(Arguments& given) {
  return parse_json(given.text(0), given);
}

Item json_to_xml(Arguments& given) {
  const FunctionOptions options{given, 1};
  if (options.flag("validate")) throw_failure("FOJS0004", "there is no schema to validate against");
  const JsonOptions reading = reading_options(options, given.context());
  NewDocument out;
  JsonToXml handler{out, options.choice("duplicates", {"retain", "use-first", "reject"}),
                    reading.keeps_escapes};
  read_json(given.text(0), reading, handler);
  return std::move(out).finish(given.evaluation());
}

Item xml_to_json(Arguments& given) {
  // The W3C leaves open how it indents, and here it does not.
  FunctionOptions{given, 1}.flag("indent");
  return Item::string(json_from_xml(given.item(0)));
}

}  // namespace

Sequence parse_json(std::string_view text, const Arguments& given) {
  const FunctionOptions options{given, 1};
  JsonToItems handler{options.choice("duplicates", {"use-first", "use-last", "reject"})};
  read_json(text, reading_options(options, given.context()), handler);
  return handler.result();
}

std::span<const BuiltIn> json_functions() {
  static constexpr auto all = std::to_array<BuiltIn>({
      {"parse-json", "xs:string?; map(*)", "item()?", unless_empty<parse_json_text>},
      {"json-to-xml", "xs:string?; map(*)", "document-node()?", unless_empty<json_to_xml>,
       trait::makes_documents},
      {"xml-to-json", "node()?; map(*)", "xs:string?", unless_empty<xml_to_json>},
  });
  return all;
}

}  // namespace goddag::detail

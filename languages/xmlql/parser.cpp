// Functions, and what is constructed.
#include "languages/xmlql/parser.hpp"

#include "expath/prefixes.hpp"
#include "expath/program.hpp"
#include "goddag/spelling.hpp"
#include "goddag/utf8.hpp"
#include "languages/xmlql/where_parser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace goddag::detail::ql {
namespace {

class ScriptParser {
 public:
  using Use = Scope::Use;

  ScriptParser(Script& script, const XmlqlOptions& options, const Environment& environment)
      : script_{script}, options_{options}, environment_{environment}, scanner_{script} {
    prefixes_.emplace_back("tei", tei_namespace);
    prefixes_.insert(prefixes_.end(), options.namespaces.begin(), options.namespaces.end());
    prefixes_.emplace_back("xml", xml_namespace);
    QueryOptions names{.namespaces = options.namespaces,
                       .strict_namespaces = options.strict_namespaces};
    std::erase_if(names.namespaces, [](const auto& binding) { return !is_ncname(binding.first); });
    names.functions["value"] = {
        Type::string, {Type::string}, [](Node, const std::vector<Value>& given) {
          return Value{trim(given[0].string())};
        }};
    script.names = std::make_shared<const Program>("()", std::move(names));
  }

  void parse() {
    note_function_names();
    Scope main{scanner_, script_.main, environment_};
    while (!scanner_.rest().empty()) {
      if (scanner_.accept_word("FUNCTION")) {
        add_function();
        continue;
      }
      scope_ = &main;
      add_item(script_.main.body, Place::query);
    }
    if (script_.main.body.empty()) scanner_.fail_expecting("a query");
    for (const DataSource& call : calls_) check_call(call);
  }

 private:
  /// Where an item stands: only within an element is a bare word text.
  enum class Place : bool { query, content };

  /// In content a call is told from text by its name, and may come before the definition.
  void note_function_names() {
    const std::string_view text = script_.text;
    for (const std::string_view keyword : {"FUNCTION", "function"}) {
      for (std::size_t at = 0; (at = text.find(keyword, at)) != text.npos;) {
        const std::string_view ahead = trim(text.substr(at += keyword.size()));
        if (keyword[0] == 'F' || at == keyword.size() || text[at - keyword.size() - 1] == '\n')
          function_names_.insert(ahead.substr(0, ncname_length(ahead)));
      }
    }
  }

  void add_function() {
    const std::size_t offset = scanner_.offset();
    Definition made{std::string{scanner_.name("the function's name")}};
    if (find_function(script_, made.name) != nullptr)
      scanner_.fail("two functions have this name", offset);
    Scope scope{scanner_, made, environment_};
    scope_ = &scope;
    scanner_.expect("(");
    while (!scanner_.accept(")")) {
      scope.add_parameter();
      made.parameter_dtds.push_back(scanner_.accept(":") ? scanner_.string() : "");
      scanner_.accept(",");
    }
    if (scanner_.accept(":")) made.result_dtd = scanner_.string();
    add_braced(made.body);
    script_.functions.push_back(std::move(made));
  }

  void check_call(const DataSource& call) const {
    if (call.kind != DataSource::Kind::call) return;
    const Definition* const function = find_function(script_, call.name);
    if (function == nullptr) {
      const std::vector<std::string_view> known{function_names_.begin(), function_names_.end()};
      scanner_.fail(
          fmt::format("unknown function '{}'{}", call.name, did_you_mean(call.name, known)),
          call.offset);
    }
    if (const std::size_t wanted = function->parameter_dtds.size();
        wanted != call.arguments.size()) {
      scanner_.fail(fmt::format("{}() takes {} argument{}, not {}", call.name, wanted,
                                wanted == 1 ? "" : "s", call.arguments.size()),
                    call.offset);
    }
    for (const DataSource& argument : call.arguments) check_call(argument);
  }

  void add_braced(std::vector<Item>& items) {
    scanner_.expect("{");
    while (!scanner_.accept("}")) {
      if (scanner_.rest().empty() || scanner_.at("</")) scanner_.fail_expecting("'}'");
      add_item(items, Place::query);
    }
  }

  bool at_block(Place place) {
    if (scanner_.at_word("WHERE", place == Place::content)) return true;
    return scanner_.at_word("WHERE") && trim(scanner_.rest().substr(5)).starts_with('<') &&
           scanner_.rest().find("construct") != std::string_view::npos;
  }

  bool at_call(Place place) {
    const std::string_view name = scanner_.next_name();
    return !name.empty() && (place == Place::query || function_names_.contains(name)) &&
           trim(scanner_.rest().substr(name.size())).starts_with('(');
  }

  bool at_end_of_items(Place place) {
    return scanner_.rest().empty() || scanner_.at("</") || scanner_.at("}") ||
           (place == Place::query && scanner_.at_word("FUNCTION"));
  }

  void add_item(std::vector<Item>& items, Place place) {
    const Scanner::Nesting nesting{scanner_};
    if (at_end_of_items(place)) scanner_.fail_expecting("an element, a variable or WHERE");
    if (scanner_.at("{")) return add_braced(items);
    if (at_block(place)) return add_block(items, place);
    Item made{Item::Kind::term, scanner_.after_space(), {.offset = scanner_.offset()}};
    if (scanner_.at("<")) {
      fill_element(made);
    } else if (scope_->at_term()) {
      made.term = scope_->term(Use::any);
    } else if (at_call(place)) {
      made.kind = Item::Kind::call;
      calls_.push_back(made.call = parse_source(scanner_, *scope_, Use::single));
    } else if (place == Place::content) {
      made.term.text =
          scanner_.text([&] { return at_block(place) || scope_->at_term() || at_call(place); });
    } else if (scanner_.at_string()) {
      made.term.text = scanner_.string();
    } else {
      scanner_.fail_expecting("an element, a variable, a string or WHERE");
    }
    items.push_back(std::move(made));
  }

  /// Among other content a block ends after its first item, or after the last that uses its
  /// variables.
  void add_block(std::vector<Item>& items, Place place) {
    const bool after_space = scanner_.after_space();
    scanner_.accept_word("WHERE");
    const auto block = std::make_shared<Block>(Block{.number = script_.blocks++});
    parse_where(scanner_, *scope_, *block, options_.unordered);
    for (const Block::Condition& condition : block->conditions) calls_.push_back(condition.source);
    std::vector<Item>& own = block->construct;
    add_item(own, place);
    std::size_t kept = own.size();
    while (!at_end_of_items(place) && !at_block(place)) {
      const std::size_t uses = scope_->uses_of(*block);
      add_item(own, place);
      if (place == Place::query || scope_->uses_of(*block) != uses) kept = own.size();
    }
    scope_->end_block(*block);
    items.push_back({.kind = Item::Kind::block, .after_space = after_space, .block = block});
    std::move(own.begin() + static_cast<std::ptrdiff_t>(kept), own.end(),
              std::back_inserter(items));
    own.resize(kept, {Item::Kind::term});
  }

  void fill_element(Item& made) {
    made.kind = Item::Kind::element;
    scanner_.expect("<");
    const std::size_t outer_prefixes = prefixes_.size();
    const std::size_t offset = scanner_.offset();
    if (!scanner_.at_variable()) {
      made.tag.qualified = scanner_.name("a name or a variable");
    } else if (const Term tag = scope_->term(Use::single); tag.kind == Term::Kind::text) {
      made.tag.qualified = as_ncname(tag.text);
    } else {
      made.tag.variable = tag.variable;
    }
    const std::string_view written = scanner_.since(offset);
    while (!scanner_.at(">") && !scanner_.at("/")) add_attribute(made);
    resolve_names(made, offset);
    const bool is_closed = scanner_.accept("/");
    scanner_.expect(">");
    while (!is_closed && !at_end_of_items(Place::content)) add_item(made.content, Place::content);
    if (!is_closed) parse_end_tag(scanner_, written);
    prefixes_.resize(outer_prefixes);
  }

  void add_attribute(Item& made) {
    const std::size_t offset = scanner_.offset();
    const bool has_name = !at_call(Place::query);
    Item::Attribute attribute{
        {has_name ? std::string{scanner_.name("an attribute or '>'")} : "ID"}};
    const std::string& name = attribute.name.qualified;
    if (has_name) scanner_.expect("=");
    if (name == "xmlns" || name.starts_with("xmlns:")) return declare(name, offset);
    if (scope_->at_term()) {
      attribute.value = scope_->term(Use::single);
    } else if (!at_call(Place::query)) {
      attribute.value.text = scanner_.constant();
    } else if (name != "ID" && name != "id" && name != "xml:id") {
      attribute.reference = skolem();
    } else {
      if (made.identity) scanner_.fail("the element has an ID already", offset);
      made.identity = skolem();
      made.id_name = attribute.name;
      return;
    }
    attribute.value.offset = offset;
    made.attributes.push_back(std::move(attribute));
  }

  void declare(const std::string& name, std::size_t offset) {
    const auto& [prefix, uri] = prefixes_.emplace_back(
        name.substr(std::min<std::size_t>(6, name.size())), scanner_.string());
    if (!can_be_declared(prefix, uri)) scanner_.fail("XML does not allow this declaration", offset);
  }

  Skolem skolem() {
    Skolem made{{}, {}, scanner_.offset()};
    made.function = scanner_.name({});
    scanner_.expect("(");
    while (!scanner_.accept(")")) {
      made.arguments.push_back(scope_->at_term() ? scope_->term(Use::single)
                                                 : Term{.text = scanner_.constant()});
      if (!scanner_.accept(",") && !scanner_.accept(";") && !scanner_.at(")"))
        scanner_.fail_expecting("',' or ')'");
    }
    return made;
  }

  void resolve_names(Item& made, std::size_t offset) const {
    resolve(made.tag, true, offset);
    std::set<std::pair<std::string_view, std::string_view>> seen;
    const auto add = [&](NewName& name, std::size_t at) {
      resolve(name, false, at);
      if (!seen.emplace(name.uri,
                        std::string_view{name.qualified}.substr(name.qualified.find(':') + 1))
               .second)
        scanner_.fail("the element has this attribute already", at);
    };
    if (made.identity) add(made.id_name, made.identity->offset);
    for (Item::Attribute& each : made.attributes) add(each.name, each.value.offset);
  }

  void resolve(NewName& name, bool is_element, std::size_t offset) const {
    const std::size_t colon = name.qualified.find(':');
    const std::string prefix = colon == std::string::npos ? "" : name.qualified.substr(0, colon);
    if (prefix.empty() && !is_element) return;
    const auto found = std::find_if(prefixes_.rbegin(), prefixes_.rend(),
                                    [&](const auto& each) { return each.first == prefix; });
    if (found != prefixes_.rend() && can_be_declared(prefix, found->second)) {
      name.uri = found->second;
    } else if (!prefix.empty()) {
      scanner_.fail(fmt::format("unknown prefix '{0}'; declare it with xmlns:{0}", prefix), offset);
    }
  }

  static bool can_be_declared(std::string_view prefix, std::string_view uri) {
    return prefix != "xmlns" && uri != "http://www.w3.org/2000/xmlns/" &&
           (prefix == "xml") == (uri == xml_namespace) && (prefix.empty() || !uri.empty());
  }

  Script& script_;
  const XmlqlOptions& options_;
  const Environment& environment_;
  Scanner scanner_;
  Scope* scope_ = nullptr;
  /// Prefix and URI; the last of a prefix holds.
  std::vector<std::pair<std::string, std::string>> prefixes_;
  std::set<std::string_view> function_names_;
  std::vector<DataSource> calls_;
};

}  // namespace

Script parse(std::string_view query, const XmlqlOptions& options, const Environment& environment) {
  Script script{std::string{query}};
  ScriptParser{script, options, environment}.parse();
  return script;
}

const Definition* find_function(const Script& script, std::string_view name) {
  const auto found = std::ranges::find(script.functions, name, &Definition::name);
  return found == script.functions.end() ? nullptr : &*found;
}

}  // namespace goddag::detail::ql

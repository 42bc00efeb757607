#include "expath/functions/functions.hpp"

#include "expath/functions/arguments.hpp"
#include "expath/functions/define.hpp"
#include "expath/prefixes.hpp"
#include "goddag/access.hpp"
#include "goddag/utf8.hpp"

#include <fmt/format.h>

#include <array>
#include <mutex>

namespace goddag::detail {
namespace {

/// All families, those for XPath 1.0's types first.
auto families() {
  return std::array{
      node_functions(), string_functions(),   number_functions(),   accessor_functions(),
      text_functions(), regex_functions(),    sequence_functions(), aggregate_functions(),
      math_functions(), date_functions(),     format_functions(),   name_functions(),
      uri_functions(),  map_functions(),      array_functions(),    higher_order_functions(),
      json_functions(), document_functions(), context_functions()};
}

struct ParsedSignature {
  FunctionType type;
  std::size_t least_arguments;
};

/// A signature is parsed when a query first uses it, so that a program starts no later for them.
const ParsedSignature& parsed_signature(const BuiltIn& function) {
  static std::mutex mutex;
  static std::map<const BuiltIn*, ParsedSignature> known;
  const std::scoped_lock lock{mutex};
  if (const auto found = known.find(&function); found != known.end()) return found->second;
  const auto parse = [&](std::string_view parameters) {
    std::string list{parameters.substr(parameters.starts_with(';') ? 1 : 0)};
    std::ranges::replace(list, ';', ',');
    return *parse_sequence_type(fmt::format("function({}) as {}", list, function.result)).function;
  };
  const std::string_view required = function.parameters.substr(0, function.parameters.find(';'));
  return known[&function] = {parse(function.parameters), parse(required).parameters.size()};
}

class ComputedCall final : public SequenceOperator {
 public:
  explicit ComputedCall(Call& call)
      : SequenceOperator{call.site(), call.label(), std::move(call.arguments)},
        compute_{call.syntax.built_in->compute},
        arguments_{call.site(), operands().size(), call.planner} {}

  Sequence items(Focus focus) override {
    arguments_.evaluate(operands(), focus);
    return site().placing_failures([this] { return compute_(arguments_); });
  }

 private:
  BuiltIn::Compute compute_;
  Arguments arguments_;
};

bool can_name_function(std::string_view name) {
  // Node tests, and the functions that the planner rewrites.
  for (const std::string_view reserved : {"node", "text", "comment", "processing-instruction",
                                          "leaf", "not", "boolean", "count", "position"}) {
    if (name == reserved) return false;
  }
  const std::size_t colon = name.find(':');
  return is_ncname(name.substr(0, colon)) && is_ncname(name.substr(colon + 1));
}

/// Calls a function of the program's.
class Caller {
 public:
  Caller(const Function& function, const Call& call) : function_{&function}, store_{&call.store()} {
    for (const OperatorPtr& argument : call.arguments) sources_.push_back(argument.get());
  }

  Value operator()(Focus focus) {
    arguments_.clear();
    for (std::size_t index = 0; index < sources_.size(); ++index) {
      arguments_.push_back(
          value_of(*sources_[index], function_->parameters[index], focus, *store_));
    }
    return function_->call(Access::node(*store_, focus.node), arguments_);
  }

 private:
  const Function* function_;
  const Store* store_;
  std::vector<Operator*> sources_;
  std::vector<Value> arguments_;
};

class RegisteredCollection final : public CollectionOperator {
 public:
  RegisteredCollection(Caller caller, Call& call)
      : CollectionOperator{call.store(), call.label(), std::move(call.arguments)},
        caller_{std::move(caller)} {}

  Nodes nodes(Focus focus) override {
    result_ = caller_(focus);
    check_document(result_, store(), label());
    const CollectionData* data = Access::data(result_.nodes());
    return data == nullptr ? Nodes{} : data->ids();
  }

 private:
  Caller caller_;
  Value result_;
};

OperatorPtr call_registered(const Function& function, Call& call) {
  Caller caller{function, call};
  switch (function.result) {
    case Type::boolean:
      return define(call, [caller](Focus focus) mutable { return caller(focus).boolean(); });
    case Type::number:
      return define(call, [caller](Focus focus) mutable { return caller(focus).number(); });
    case Type::string:
      return define(call, [caller, text = std::string{}](Focus focus) mutable {
        return std::string_view{text = caller(focus).string()};
      });
    case Type::collection: break;
  }
  return std::make_unique<RegisteredCollection>(std::move(caller), call);
}

}  // namespace

const FunctionType& BuiltIn::signature() const {
  return parsed_signature(*this).type;
}

const SequenceType& BuiltIn::parameter(std::size_t index) const {
  const std::vector<SequenceType>& all = signature().parameters;
  return all[std::min(index, all.size() - 1)];
}

std::size_t BuiltIn::least_arguments() const {
  return parsed_signature(*this).least_arguments;
}

std::size_t BuiltIn::most_arguments() const {
  if (has(trait::variadic)) return SIZE_MAX;
  return signature().parameters.size() -
         (has(trait::hides_context | trait::captures_focus) ? 1 : 0);
}

std::optional<Type> BuiltIn::result_type() const {
  if (result == "xs:boolean") return Type::boolean;
  if (result == "xs:string") return Type::string;
  if (result == "xs:double" || (result == "xs:integer" && make != nullptr)) return Type::number;
  if (result == "node()*" && has(trait::of_xpath1)) return Type::collection;
  return std::nullopt;
}

std::vector<const BuiltIn*> built_ins_named(std::string_view name) {
  std::vector<const BuiltIn*> found;
  for (const std::span<const BuiltIn> family : families()) {
    for (const BuiltIn& function : family) {
      if (function.name == name) found.push_back(&function);
    }
  }
  return found;
}

std::vector<std::string_view> function_names(const QueryOptions& options) {
  std::vector<std::string_view> names = atomic_type_names();
  std::erase_if(names, [](std::string_view name) { return !cast_type_named(name.substr(3)); });
  for (const std::span<const BuiltIn> family : families()) {
    for (const BuiltIn& function : family) names.push_back(function.name);
  }
  for (const auto& [name, function] : options.functions) names.emplace_back(name);
  std::ranges::sort(names);
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

std::string library_name(std::string_view uri, const std::string& local) {
  if (uri == function_namespace) return local;
  const auto* const known = std::ranges::find(default_prefixes, uri, &Binding::uri);
  return fmt::format("{}:{}", known == default_prefixes.end() ? "" : known->prefix, local);
}

QualifiedName expanded_function_name(const std::string& written, const QueryOptions& options) {
  NameSyntax name = split_written_name(written);
  if (name.prefix.empty() && !name.uri && !options.functions.contains(written)) name.prefix = "fn";
  if (!name.uri) name.uri = find_prefix(name.prefix, &options.namespaces, nullptr).value_or("");
  const auto* const known = std::ranges::find(default_prefixes, *name.uri, &Binding::uri);
  if (name.prefix.empty() && known != default_prefixes.end()) name.prefix = known->prefix;
  return {name.prefix, *name.uri, name.local};
}

void check_registered_functions(const QueryOptions& options) {
  for (const auto& [name, function] : options.functions) {
    if (!can_name_function(name)) throw UsageError{"'" + name + "' cannot name a function"};
    if (!function.call) throw UsageError{"the function '" + name + "' has nothing to call"};
  }
}

OperatorPtr make_call(Call call) {
  const BuiltIn* const function = call.syntax.built_in;
  if (function == nullptr)
    return call_registered(call.evaluation.program.options.functions.at(call.syntax.text), call);
  return function->make != nullptr ? function->make(call) : std::make_unique<ComputedCall>(call);
}

void check_document(const Value& value, const Store& store, const std::string& what) {
  if (value.type() != Type::collection) return;
  const CollectionData* data = Access::data(value.nodes());
  if (data != nullptr && &data->store() != &store) {
    throw UsageError{what + " has nodes of another document than the one queried"};
  }
}

}  // namespace goddag::detail

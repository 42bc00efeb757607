#include "expath/citation/citations.hpp"

#include "goddag/access.hpp"
#include "goddag/spelling.hpp"

#include <goddag/cite.hpp>

#include <algorithm>

namespace goddag {
namespace detail {
namespace {

constexpr std::array<std::string_view, 3> scheme_names{"profile", "canonical", "pages"};
constexpr std::array scheme_makers{own_scheme, canonical_scheme, page_scheme};

/// The expressions that make a scheme may cite by the later schemes, but by no other.
thread_local std::size_t first_usable_scheme = 0;

}  // namespace

const Citations& Citations::of(const Store& store) {
  return *store.citations().get([&] { return std::make_shared<const Citations>(store); });
}

const Citations::Made& Citations::made(std::size_t index) const {
  return made_[index].get([&]() -> Made {
    const std::shared_ptr<void> restore{
        nullptr, [before = std::exchange(first_usable_scheme, index + 1)](void*) {
          first_usable_scheme = before;
        }};
    try {
      return {scheme_makers[index](store_)};
    } catch (const InputError& error) {
      return {CitationScheme{store_}, Warning{error.place(), error.message()}};
    }
  });
}

const CitationScheme& Citations::scheme(std::string_view name,
                                        std::optional<Warning>* doubt) const {
  if (name.empty()) {
    std::size_t index = first_usable_scheme;
    for (; index + 1 < scheme_names.size() && made(index).scheme.empty(); ++index) {
      const std::optional<Warning>& fault = made(index).fault;
      if (fault && doubt != nullptr)
        *doubt = {fault->place,
                  "these references cannot be used, so pages are cited: " + fault->message};
    }
    return made(index).scheme;
  }
  const auto index =
      static_cast<std::size_t>(std::ranges::find(scheme_names, name) - scheme_names.begin());
  if (index == scheme_names.size())
    refuse_choice("a scheme of citation", {scheme_names.begin(), scheme_names.end()}, name);
  if (index < first_usable_scheme)
    throw UsageError{"the scheme '" + std::string{name} + "' is defined by itself"};
  if (const std::optional<Warning>& fault = made(index).fault)
    throw InputError{fault->message, fault->place};
  return made(index).scheme;
}

}  // namespace detail

std::string cite(Node node, std::string_view scheme) {
  using namespace detail;
  const Store& store = Access::store(node);
  return Citations::of(store).scheme(scheme).cite(stretch_of(store, Access::id(node)));
}

}  // namespace goddag

#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <mutex>

namespace goddag::detail {

/// What a query has compiled while it ran, so that each thing is compiled once. Threads may share
/// it.
template <typename Key, typename Compiled>
class SharedCache {
 public:
  template <typename Compile>
  std::shared_ptr<const Compiled> get(const Key& key, Compile compile) const {
    // Keys that come from the document could be any number.
    constexpr std::size_t most = 256;
    const std::scoped_lock lock{mutex_};
    if (const auto found = known_.find(key); found != known_.end()) return found->second;
    std::shared_ptr<const Compiled> made = compile();
    if (known_.size() < most) known_.emplace(key, made);
    return made;
  }

 private:
  mutable std::mutex mutex_;
  mutable std::map<Key, std::shared_ptr<const Compiled>> known_;
};

}  // namespace goddag::detail

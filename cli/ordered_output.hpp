#pragma once

#include <chrono>
#include <condition_variable>
#include <cstddef>
#include <map>
#include <mutex>
#include <string>

namespace goddag::cli {

/// The first and the last header of CSV or TSV in what was printed about one document, which begins
/// with the first. A header that is the same as the one before it is printed only once.
struct Headers {
  std::string first;
  std::string last;
};

/// Prints what threads have made of numbered documents in the order of the numbers, and meanwhile
/// keeps a progress bar on standard error if that is a terminal.
class OrderedOutput {
 public:
  explicit OrderedOutput(std::size_t count);
  OrderedOutput(const OrderedOutput&) = delete;
  OrderedOutput& operator=(const OrderedOutput&) = delete;
  ~OrderedOutput() { erase_bar(); }

  /// Must be called for every number that was begun. Waits while too much is ahead of its turn.
  /// Throws OutputError once standard output has failed.
  void deliver(std::size_t number, std::string out, std::string messages, Headers headers);

 private:
  using Clock = std::chrono::steady_clock;

  struct Delivery {
    std::string results;
    std::string remarks;
    Headers headers;
  };

  void draw_bar();
  void erase_bar();

  std::mutex mutex_;
  std::condition_variable printed_;
  std::map<std::size_t, Delivery> waiting_;
  std::string last_header_;
  std::size_t waiting_bytes_ = 0;
  std::size_t next_ = 0;
  std::size_t count_;
  bool on_terminal_;
  bool has_bar_ = false;
  Clock::time_point next_drawing_;
};

}  // namespace goddag::cli

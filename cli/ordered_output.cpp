#include "cli/ordered_output.hpp"

#include "cli/console.hpp"

#include <goddag/error.hpp>

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <utility>

namespace goddag::cli {

OrderedOutput::OrderedOutput(std::size_t count)
    : count_{count}, on_terminal_{count > 1 && is_terminal(STDERR_FILENO)} {
  draw_bar();
}

void OrderedOutput::deliver(std::size_t number, std::string out, std::string messages,
                            Headers headers) {
  constexpr std::size_t most_waiting = std::size_t{16} << 20;
  std::unique_lock lock{mutex_};
  printed_.wait(lock, [&] { return number == next_ || waiting_bytes_ < most_waiting; });
  waiting_bytes_ += out.size() + messages.size();
  waiting_[number] = {std::move(out), std::move(messages), std::move(headers)};
  for (; !waiting_.empty() && waiting_.begin()->first == next_; ++next_) {
    const auto [results, remarks, own] = std::move(waiting_.extract(waiting_.begin()).mapped());
    waiting_bytes_ -= results.size() + remarks.size();
    if (!remarks.empty() || (!results.empty() && has_bar_ && isatty(STDOUT_FILENO) != 0))
      erase_bar();
    if (!remarks.empty()) std::cerr << remarks;
    std::cout << std::string_view{results}.substr(own.first == last_header_ ? own.first.size() : 0);
    if (!own.last.empty()) last_header_ = own.last;
    if (on_terminal_) std::cout.flush();
  }
  printed_.notify_all();
  if (!std::cout) throw OutputError{"the results could not be written to standard output"};
  draw_bar();
}

void OrderedOutput::draw_bar() {
  constexpr std::size_t width = 30;
  if (!on_terminal_ || (has_bar_ && Clock::now() < next_drawing_)) return;
  next_drawing_ = Clock::now() + std::chrono::milliseconds{100};
  const std::size_t done = next_ + waiting_.size();
  std::cerr << fmt::format("\r[{:<{}}] {}/{} documents", std::string(width * done / count_, '#'),
                           width, done, count_);
  has_bar_ = true;
}

void OrderedOutput::erase_bar() {
  if (std::exchange(has_bar_, false)) std::cerr << "\r\x1B[K";
}

}  // namespace goddag::cli

// What the lines typed at the prompt do.
#pragma once

#include "cli/documents.hpp"
#include "expath/completion.hpp"

#include <array>
#include <iosfwd>
#include <string_view>

namespace goddag::cli {

class Shell {
 public:
  /// The job must outlive this.
  Shell(const Job& job, const ShellArguments& arguments);

  /// Throws whatever a query does, and is then as it was.
  void run(std::string_view line);
  bool has_quit() const { return has_quit_; }

  detail::Completions complete(std::string_view line) const;

 private:
  struct Command {
    std::string_view name;
    std::string_view operands;
    std::string_view summary;
    void (Shell::*run)(std::string_view);
  };
  static const std::array<Command, 14> commands;

  void query(std::string_view expression);
  void search(std::string_view words);
  void set_column(std::string_view definition);
  void save(std::string_view path);
  void let(std::string_view binding);
  void move_to(std::string_view expression);
  void explain(std::string_view expression);
  void extract(std::string_view expression);
  void paths(std::string_view expression);
  void more(std::string_view);
  void set_format(std::string_view name);
  void set_limit(std::string_view number);
  void info(std::string_view);
  void help(std::string_view);
  void quit(std::string_view) { has_quit_ = true; }

  Query compile(std::string_view expression) const { return Query{expression, query_options_}; }
  std::size_t last_size() const;
  /// Prints the last result's items from this one on, as many as the limit allows.
  void show(std::size_t first);
  void write(const Result& result, bool paths = false) const;
  void write_to(std::ostream& out, const Result& result, WriteOptions options) const;
  /// In pieces, between which Ctrl-C is heeded.
  void print(std::string_view text) const;

  const Job& job_;
  QueryOptions query_options_;
  Environment environment_;
  WriteOptions output_;
  /// 0 for none.
  std::size_t limit_;
  Node context_;
  /// A collection or a sequence.
  Value last_;
  /// Whether that is the hits of a search, which are in a document of their own.
  bool has_hits_ = false;
  /// What :save writes, which may be a scalar too.
  std::optional<Value> to_save_;
  std::size_t shown_ = 0;
  bool has_quit_ = false;
};

}  // namespace goddag::cli

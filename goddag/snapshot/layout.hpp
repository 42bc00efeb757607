// What a snapshot holds, said once for writing and for reading. Any change needs a new version.
#pragma once

#include "goddag/assembly.hpp"
#include "goddag/undo_log.hpp"

#include <array>
#include <cstdint>
#include <string_view>

namespace goddag::detail::snapshot {

inline constexpr std::uint32_t version = 2;
inline constexpr std::uint32_t byte_order = 0x01020304;
inline constexpr std::size_t alignment = 64;

/// A section is padded with zeros, which its last checksum covers.
constexpr std::size_t padded(std::size_t bytes) {
  return (bytes + alignment - 1) / alignment * alignment;
}

/// The sections follow it, and the directory and the footer follow them.
struct Header {
  std::array<char, 8> magic;
  std::uint32_t version;
  std::uint32_t byte_order;
  std::array<char, alignment - 16> zeros;
};

struct Footer {
  std::uint64_t directory_offset;
  std::uint64_t directory_checksum;
  std::array<char, 8> magic;
};

/// Each chunk of a section has a checksum, so that a few values can be read without the rest.
inline constexpr std::size_t chunk_bytes = std::size_t{1} << 16;

/// XXH3, of 64 bits.
std::uint64_t checksum_of(std::string_view bytes);

/// What the 32-bit words of a section must keep to.
struct Bounds {
  enum class Order : std::uint8_t {
    any,
    rising,
    /// Each, but for the first, is less than its index.
    before_row,
    after_row,
  };

  std::uint64_t below = std::uint64_t{1} << 32;
  Order order = Order::any;
};

// An archive takes numbers and strings by a call, and has size(), section(), optional() and the
// version() of its file.

template <typename Archive, typename Items, typename Each>
void transfer_list(Archive& archive, Items& items, Each each) {
  archive.size(items);
  for (auto& item : items) each(item);
}

template <typename Archive, typename Table>
void transfer_table(Archive& archive, Table& nodes, std::size_t text_size) {
  using enum Bounds::Order;
  transfer_list(archive, nodes.names,
                [&](auto& name) { archive(name.kind, name.qualified, name.uri); });
  archive.section(nodes.values);
  archive.section(nodes.label, {std::uint64_t{nodes.names.size()} << 4});
  const std::uint64_t rows = nodes.size();
  const std::uint64_t offsets = std::max(text_size, nodes.values.size()) + 1;
  archive.section(nodes.parent, {.order = before_row});
  archive.section(nodes.after, {rows + 1, after_row});
  archive.section(nodes.start, {offsets});
  archive.section(nodes.end, {offsets});
  for (auto* column : {&nodes.line, &nodes.column, &nodes.open, &nodes.close})
    archive.section(*column);
  archive.section(nodes.own_texts, {std::max(rows, offsets)});
  archive.section(nodes.declarations, {std::max(rows, offsets)});
}

template <typename Archive, typename Warnings>
void transfer_warnings(Archive& archive, Warnings& warnings) {
  transfer_list(archive, warnings, [&](auto& warning) {
    archive(warning.place.file, warning.place.line, warning.place.column, warning.message);
  });
}

template <typename Archive, typename Each>
void transfer_hierarchy(Archive& archive, Each& each, NodeId rows) {
  archive(each.name, each.path, each.file, each.is_layer, each.default_namespace, each.derivation,
          each.provenance, each.medium, each.first_row, each.end_row, each.first_name,
          each.end_name);
  transfer_list(archive, each.idrefs,
                [&](auto& idref) { archive(idref.element, idref.attribute); });
  archive.optional(each.undo_log, [&](auto& undo_log) {
    transfer_table(archive, undo_log.originals, 0);
    archive.section(undo_log.list, {std::max(rows, undo_log.originals.size()) + std::uint64_t{1}});
    if (archive.version() < 2) return;
    archive.section(undo_log.markers);
    archive.section(undo_log.spans);
    archive.section(undo_log.replaced, {rows});
  });
  if (archive.version() < 2) return;
  transfer_list(archive, each.included, [&](auto& file) { archive(file.path, file.lines_before); });
  archive.optional(each.unexpanded, [&](auto& tree) {
    archive.section(tree.text);
    transfer_table(archive, tree.nodes, tree.text.size());
  });
}

template <typename Archive, typename Document, typename Lists, typename Sources>
void transfer_contents(Archive& archive, Document& contents, Lists& lists, Sources& sources) {
  archive(contents.ignore_whitespace);
  transfer_list(archive, contents.options, [&](auto& option) {
    archive(option.spelling);
    if (archive.version() >= 2) archive(option.meaning);
  });
  transfer_warnings(archive, contents.warnings);
  archive.section(contents.text);
  archive.section(contents.dehyphenated);
  transfer_table(archive, contents.nodes, contents.text.size());
  transfer_list(archive, lists, [&](auto& list) {
    archive(list.nests, list.has_empty);
    archive.section(list.rows, {contents.nodes.size(), Bounds::Order::rising});
    archive.section(list.starts);
    archive.section(list.ends);
  });
  transfer_list(archive, contents.hierarchies,
                [&](auto& each) { transfer_hierarchy(archive, each, contents.nodes.size()); });
  if (archive.version() < 2) return;
  archive(contents.is_speech, contents.joined_breaks);
  transfer_list(archive, sources, [&](auto& source) {
    archive(source.path, source.size, source.modified, source.checksum);
  });
  transfer_warnings(archive, contents.notices);
  transfer_list(archive, contents.namespaces,
                [&](auto& binding) { archive(binding.first, binding.second); });
}

}  // namespace goddag::detail::snapshot

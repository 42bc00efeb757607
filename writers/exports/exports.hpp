// The targets of export.
#pragma once

#include "goddag/store.hpp"
#include "writers/sink.hpp"

namespace goddag::detail {

inline constexpr std::string_view xml_declaration_line =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// The first for an empty name. Throws UsageError if there is no such hierarchy.
SetId hierarchy_named(const Store& store, std::string_view name);

/// Throws OutputError if the text has a character that XML cannot hold.
void require_xml_characters(std::string_view text);

/// The hierarchies that are to be written, in order.
using ChosenSets = std::vector<SetId>;

void write_milestones(Sink& out, const Store& store, SetId primary, const ChosenSets& chosen);
void write_fragments(Sink& out, const Store& store, SetId primary, const ChosenSets& chosen);
void write_standoff(Sink& out, const Store& store, const ChosenSets& chosen);
void write_annotations(Sink& out, const Store& store, std::string_view source,
                       const ChosenSets& chosen);
void write_dot(Sink& out, const Store& store, const ChosenSets& chosen);

/// Throws UsageError for speech annotations, whose shared text is only a ruler.
void require_text(const Store& store, std::string_view action);

}  // namespace goddag::detail

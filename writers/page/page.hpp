// The parts of the page that write_view() puts together.
#pragma once

#include "goddag/store.hpp"
#include "writers/sink.hpp"

#include <goddag/view.hpp>

#include <string_view>
#include <vector>

namespace goddag::detail {

/// page.html with the styles and scripts in it, as the build embeds it.
extern const std::string_view page_template;

/// The JSON that model.js describes. It has no '<', so it cannot end the element that holds it.
void write_page_data(Sink& out, const Store& store, const ViewOptions& options);

}  // namespace goddag::detail

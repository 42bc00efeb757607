// The whole public interface of goddag.
#pragma once

#include <goddag/annotate.hpp>
#include <goddag/arcs.hpp>
#include <goddag/builder.hpp>
#include <goddag/check.hpp>
#include <goddag/cite.hpp>
#include <goddag/corpus.hpp>
#include <goddag/count.hpp>
#include <goddag/document.hpp>
#include <goddag/error.hpp>
#include <goddag/export.hpp>
#include <goddag/graph.hpp>
#include <goddag/load.hpp>
#include <goddag/paths.hpp>
#include <goddag/profile.hpp>
#include <goddag/query.hpp>
#include <goddag/search.hpp>
#include <goddag/snapshot.hpp>
#include <goddag/value.hpp>
#include <goddag/version.hpp>
#include <goddag/view.hpp>
#include <goddag/write.hpp>
#include <goddag/xmlql.hpp>

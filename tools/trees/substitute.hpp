// `ast --subst`, and the renaming that keeps any substitution from capturing.
#pragma once

#include <map>
#include <set>
#include <string>

#include "trees/source.hpp"

namespace lockstep::trees {

/// Replaces free variables, all at once. A binder that would capture a name in a replacement is renamed.
/// Gives the names that occurred.
std::set<std::string> substitute(Source& source, const std::map<std::string, Tree>& replacements);

/// Every name in use, so that a new one can differ from them all.
void collect_names(const Tree& tree, std::set<std::string>& names);
std::string fresh_name(const std::string& base, std::set<std::string>& taken);

}  // namespace lockstep::trees

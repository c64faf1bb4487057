// --threads, for every command that solves one model.
#pragma once

#include "tools/cli/command.hpp"

namespace lpcert::cli {

/// The default is one for each processor that this process may use.
void declare_threads(Arguments& arguments, int& threads);

}  // namespace lpcert::cli

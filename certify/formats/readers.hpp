// One reader for each model format. Each fills the builder from its text, or throws InputError.
#pragma once

#include "certify/formats/lp_tokens.hpp"
#include "certify/formats/model_builder.hpp"

namespace lpcert {

enum class MpsLayout {
  free,   // blanks separate the fields
  fixed,  // the fields start in columns 2, 5, 15, 25, 40 and 50, and names may hold spaces
};

/// `progress` counts the lines read, and so tells how far a failed reading got.
void read_mps(ModelBuilder& builder, MpsLayout layout, std::size_t& progress);
void read_cplex_lp(ModelBuilder& builder, LpNames names);
void read_lp_solve(ModelBuilder& builder);
void read_json_model(ModelBuilder& builder);

/// The sense that "max", "Minimize", "maximise" and the like stand for.
std::optional<Sense> sense_of_word(std::string_view word);

}  // namespace lpcert

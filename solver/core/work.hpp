// Counted work, the solver's stand-in for time. It decides when to factorise again, when each method joins a
// race and which one wins, so that none of this depends on the machine or its load.
//
// The unit is one multiplication and addition in a sparse loop. Each weight is the rough cost of its loop in
// that unit: more for scattered writes and for branches that cannot be predicted. A name that ends in
// `per_unit` is for a vector loop, which handles that many elements in one unit. A wrong weight costs only
// time, but any change may give another optimal basis, and so another certificate.
#pragma once

namespace lpcert::work {

// Elimination.
inline constexpr int markowitz_load = 8;      // an entry or a row, copied into lists
inline constexpr int markowitz_pivot = 60;    // a step
inline constexpr int markowitz_refile = 16;   // a line whose length the step changes
inline constexpr int markowitz_visit = 2;     // an entry searched or updated
inline constexpr int markowitz_fill = 6;      // a new entry
inline constexpr int markowitz_per_unit = 2;  // entries passed on the way to one
inline constexpr int dense_panel = 2;         // an entry updated by a whole panel

// Factorising a basis, beyond the elimination.
inline constexpr int factor_row = 25;
inline constexpr int factor_entry = 14;        // of L or U, assembled and transposed
inline constexpr int factor_dense_entry = 10;  // of the dense elimination, recorded

// FTRAN, BTRAN and the update.
inline constexpr int line = 12;  // taking up a line of a triangle
inline constexpr int marked_entry = 2;
inline constexpr int linked_entry = 4;  // one that an update added
inline constexpr int result_entry = 3;
inline constexpr int packed_per_unit = 2;
inline constexpr int corner_line = 16;
inline constexpr int corner_per_unit = 8;
inline constexpr int update_entry = 3;

// Either simplex method.
inline constexpr int rebuild_entry = 3;
inline constexpr int rebuild_variable = 15;
inline constexpr int exchange = 200;
inline constexpr int reduced_costs_per_unit = 4;
inline constexpr int priced_row = 12;
inline constexpr int priced_sparse_product = 4;
inline constexpr int priced_full_per_unit = 8;
inline constexpr int candidate_entry = 8;  // moved within its row
inline constexpr int merit_search = 2;
inline constexpr int merit_selection = 10;
inline constexpr int rated_entry = 6;     // a value or a reduced cost changed, and its merit
inline constexpr int weighted_entry = 8;  // of the entering column, with its edge weight
inline constexpr int breakpoint = 20;     // a candidate kept by a ratio test

// The dual method.
inline constexpr int inverse_row_entry = 4;
inline constexpr int dual_ratio_entry = 3;
inline constexpr int dual_ratio_per_unit = 3;
inline constexpr int passed_breakpoint = 40;  // taken from the heap

// The primal method.
inline constexpr int primal_ratio_entry = 5;
inline constexpr int returning_breakpoint = 30;  // sorted, in phase 1
inline constexpr int primal_weight = 16;

inline constexpr int sifted_entry = 3;  // of the whole problem, in a round of sifting

// The first-order and interior-point methods.
inline constexpr int first_order_entry = 2;
inline constexpr int first_order_variable = 4;
inline constexpr int interior_entry = 3;
inline constexpr int interior_variable = 10;

// Preparing a Cholesky factorisation.
inline constexpr int minimum_degree_edge = 120;
inline constexpr int dissection_edge = 450;
inline constexpr int layout_entry = 50;

}  // namespace lpcert::work

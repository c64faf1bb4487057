#include "solver/interior/supernodes.hpp"

#include <algorithm>

namespace lpcert {
namespace {

/// The rows of a column of L are its own and those of its children: the supernodes whose first row below
/// their square is that column.
class SupernodeFinder {
 public:
  explicit SupernodeFinder(const SparseMatrix<double>& lower)
      : lower_(lower), met_by_(lower.lines(), -1), first_child_(lower.lines(), -1) {}

  std::optional<FactorPattern> run(std::int64_t most_values) {
    for (int column = 0; column < lower_.lines() && pattern_.values <= most_values; ++column) {
      if (!extends_to(column)) begin_at(column);
    }
    close();
    if (pattern_.values > most_values) return std::nullopt;
    return std::move(pattern_);
  }

 private:
  void meet(int row) {
    if (std::exchange(met_by_[row], open_.first) != open_.first) rows_.push_back(row);
  }

  void meet_rows_of(int column) {
    lower_.for_each(column, [&](int row, double) { meet(row); });
    for (int child = first_child_[column]; child >= 0; child = next_sibling_[child]) {
      const Supernode& node = pattern_.supernodes[child];
      for (int k = node.width; k < node.height; ++k) meet(pattern_.rows[node.rows_at + k]);
    }
  }

  bool extends_to(int column) {
    if (open_.width == 0 || open_.width == Supernode::widest || met_by_[column] != open_.first) return false;
    const std::int64_t height = std::ssize(rows_);
    meet_rows_of(column);
    const std::int64_t zeros = zeros_ + (std::ssize(rows_) - height) * open_.width;
    if (zeros > 2 + height * open_.width / 8) {
      rows_.resize(height);
      return false;
    }
    zeros_ = zeros;
    ++open_.width;
    return true;
  }

  void begin_at(int column) {
    close();
    open_ = {.first = column, .width = 1};
    zeros_ = 0;
    rows_.clear();
    meet(column);
    meet_rows_of(column);
  }

  void close() {
    if (open_.width == 0) return;
    std::ranges::sort(rows_);
    open_.height = static_cast<int>(rows_.size());
    open_.rows_at = std::ssize(pattern_.rows);
    open_.values_at = pattern_.values;
    const int index = static_cast<int>(pattern_.supernodes.size());
    next_sibling_.push_back(
        open_.height > open_.width ? std::exchange(first_child_[rows_[open_.width]], index) : -1);
    pattern_.supernodes.push_back(open_);
    pattern_.rows.insert(pattern_.rows.end(), rows_.begin(), rows_.end());
    pattern_.values += std::int64_t{open_.height} * open_.width;
  }

  const SparseMatrix<double>& lower_;
  FactorPattern pattern_;
  Supernode open_;
  std::vector<int> rows_;  // of the open supernode
  std::int64_t zeros_ = 0;
  std::vector<int> met_by_;        // by row: the first column of the last supernode that had it
  std::vector<int> first_child_;   // by column
  std::vector<int> next_sibling_;  // by supernode
};

}  // namespace

std::optional<FactorPattern> find_supernodes(const SparseMatrix<double>& lower, std::int64_t most_values) {
  return SupernodeFinder(lower).run(most_values);
}

}  // namespace lpcert

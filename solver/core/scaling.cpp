#include "solver/core/scaling.hpp"

namespace lpcert {
namespace {

struct LogarithmRange {
  float least = std::numeric_limits<float>::max();
  float most = std::numeric_limits<float>::lowest();

  void include(float logarithm) {
    least = std::min(least, logarithm);
    most = std::max(most, logarithm);
  }
  bool empty() const { return least > most; }
  float middle() const { return empty() ? 0 : (least + most) / 2; }
  float top() const { return empty() ? 0 : most; }
};

int nearest_exponent(float logarithm) { return static_cast<int>(std::floor(logarithm + 0.5F)); }

class Balancer {
 public:
  struct Result {
    std::vector<int> exponents;
    double mean_logarithm = 0;  // of the scaled entries
  };

  Balancer(const std::vector<int>& start, const std::vector<int>& row_of,
           const std::vector<float>& logarithms, int rows)
      : start_(start), row_of_(row_of), logarithms_(logarithms), row_size_(rows) {}

  /// Rows and columns take turns to centre their smallest and largest entries on 1.
  Result centre() {
    constexpr int passes = 4;
    for (int pass = 0; pass < passes; ++pass) {
      std::ranges::transform(row_ranges(pass > 0), row_size_.begin(), &LogarithmRange::middle);
    }
    return finish();
  }

  /// Each row's largest entry is made 1.
  Result equilibrate() {
    std::ranges::transform(row_ranges(false), row_size_.begin(), &LogarithmRange::top);
    return finish();
  }

  /// Rows and columns each go half way to a largest entry of 1, again and again (Ruiz 2001). This changes the
  /// model's own units the least.
  Result equilibrate_evenly() {
    constexpr int passes = 6;
    std::ranges::fill(row_size_, 0.0F);
    std::vector<float> column_size(columns());
    for (int pass = 0; pass < passes; ++pass) {
      std::vector<LogarithmRange> ranges(row_size_.size());
      for (int j = 0; j < columns(); ++j) {
        for (int k = start_[j]; k < start_[j + 1]; ++k)
          ranges[row_of_[k]].include(logarithms_[k] - column_size[j]);
        column_size[j] = (column_size[j] + column_range(j).top()) / 2;
      }
      for (std::size_t row = 0; row < ranges.size(); ++row)
        row_size_[row] = (row_size_[row] + ranges[row].top()) / 2;
    }
    return finish();
  }

 private:
  int columns() const { return static_cast<int>(start_.size()) - 1; }

  LogarithmRange column_range(int j) const {
    LogarithmRange range;
    for (int k = start_[j]; k < start_[j + 1]; ++k) range.include(logarithms_[k] - row_size_[row_of_[k]]);
    return range;
  }

  std::vector<LogarithmRange> row_ranges(bool with_columns_centred) const {
    std::vector<LogarithmRange> ranges(row_size_.size());
    for (int j = 0; j < columns(); ++j) {
      const float size = with_columns_centred ? column_range(j).middle() : 0;
      for (int k = start_[j]; k < start_[j + 1]; ++k) ranges[row_of_[k]].include(logarithms_[k] - size);
    }
    return ranges;
  }

  /// Each column's largest entry is made 1.
  Result finish() {
    Result result{std::vector<int>(columns())};
    for (float& size : row_size_)
      size = static_cast<float>(result.exponents.emplace_back(nearest_exponent(size)));
    for (int j = 0; j < columns(); ++j) {
      result.exponents[j] = -nearest_exponent(column_range(j).top());
      for (int k = start_[j]; k < start_[j + 1]; ++k) {
        result.mean_logarithm += double{logarithms_[k] - row_size_[row_of_[k]]} + result.exponents[j];
      }
    }
    result.mean_logarithm /= static_cast<double>(logarithms_.size());
    return result;
  }

  const std::vector<int>& start_;
  const std::vector<int>& row_of_;
  const std::vector<float>& logarithms_;
  std::vector<float> row_size_;
};

}  // namespace

// Centring suits entries whose sizes come from their units. Entries that are small in any units, such as high
// powers of a point near zero, mislead it into making most others small too.
std::vector<int> balancing_exponents(const std::vector<int>& start, const std::vector<int>& row_of,
                                     const std::vector<float>& logarithms, int rows) {
  constexpr float well_scaled = 0.9F;
  constexpr double sound = -2, misled = -8, clear_gain = 1;
  if (std::ranges::all_of(logarithms, [](float logarithm) { return std::abs(logarithm) < well_scaled; })) {
    return std::vector<int>(start.size() - 1 + rows);
  }
  Balancer balancer(start, row_of, logarithms, rows);
  Balancer::Result centred = balancer.centre();
  if (centred.mean_logarithm > sound) return std::move(centred.exponents);
  if (centred.mean_logarithm > misled) {
    Balancer::Result even = balancer.equilibrate_evenly();
    return std::move((even.mean_logarithm > centred.mean_logarithm + clear_gain ? even : centred).exponents);
  }
  Balancer::Result equilibrated = balancer.equilibrate();
  return std::move((equilibrated.mean_logarithm > centred.mean_logarithm ? equilibrated : centred).exponents);
}

}  // namespace lpcert

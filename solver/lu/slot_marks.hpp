// A set of small numbers that can be walked in order while it grows ahead of the walk.
#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <vector>

namespace lpcert {

/// A bit for each slot, and a byte for each word of bits that says whether any may be set. So a walk passes
/// 2,048 empty slots at a time.
class SlotMarks {
 public:
  explicit SlotMarks(int size) : words_(group * (size / (64 * group) + 1)), in_use_(words_.size()) {}

  /// Of one walk.
  int work() const { return static_cast<int>(words_.size()) / 16; }
  void mark(unsigned slot) {
    words_[slot / 64] |= std::uint64_t{1} << (slot % 64);
    in_use_[slot / 64] = Use::yes;
  }
  void clear() {
    std::fill(words_.begin(), words_.end(), 0);
    std::fill(in_use_.begin(), in_use_.end(), Use::no);
  }

  template <class Visit>
  void walk_up(Visit&& visit) {
    const std::uint64_t* words = words_.data();
    for (int first = 0, end = static_cast<int>(words_.size()); first < end; first += group) {
      if (is_empty(first)) continue;
      for (int word = first; word < first + group; ++word) {
        while (word % 8 == 0 && word + 8 < first + group && eight_from(word) == 0) word += 8;
        for (std::uint64_t bits = words[word]; bits != 0;) {
          const int bit = std::countr_zero(bits);
          visit(word * 64 + bit);
          bits = words[word] & (~std::uint64_t{1} << bit);
        }
      }
    }
  }

  template <class Visit>
  void drain_down(Visit&& visit) {
    std::uint64_t* words = words_.data();
    for (int first = static_cast<int>(words_.size()) - group; first >= 0; first -= group) {
      if (is_empty(first)) continue;
      for (int word = first + group - 1; word >= first; --word) {
        while (word % 8 == 7 && word - 8 > first && eight_from(word - 7) == 0) word -= 8;
        while (words[word] != 0) {
          const int bit = 63 - std::countl_zero(words[word]);
          words[word] ^= std::uint64_t{1} << bit;
          visit(word * 64 + bit);
        }
      }
      std::fill_n(in_use_.begin() + first, group, Use::no);
    }
  }

 private:
  static constexpr int group = 32;  // words

  enum class Use : std::uint8_t { no, yes };

  std::uint64_t eight_from(int word) const {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, &in_use_[word], sizeof bytes);
    return bytes;
  }
  bool is_empty(int first) const {
    return (eight_from(first) | eight_from(first + 8) | eight_from(first + 16) | eight_from(first + 24)) == 0;
  }

  std::vector<std::uint64_t> words_;
  std::vector<Use> in_use_;
};

}  // namespace lpcert

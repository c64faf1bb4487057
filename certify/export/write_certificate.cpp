#include "certify/export/write_certificate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>
#include <cstring>

#include "certify/export/certificate_notes.hpp"
#include "certify/export/certificate_stream.hpp"
#include "certify/export/json_string.hpp"
#include "certify/formats/name_index.hpp"
#include "certify/model/rational_view.hpp"

namespace lpcert {
namespace {

void append_integer(std::string& text, mpz_srcptr integer) {
  const std::size_t start = text.size();
  text.resize(start + mpz_sizeinbase(integer, 10) + 2);
  text.resize(start + std::strlen(mpz_get_str(&text[start], 10, integer)));
}

/// Most entries of a vector share a few long denominators, and each is converted to decimal once.
class FractionWriter {
 public:
  void append(std::string& text, const Rational& value) {
    constexpr std::size_t most_bytes = 8 << 20;
    if (RationalView::is_small(value) || value.is_integer()) {
      text += value.to_string();
      return;
    }
    if (bytes_ > most_bytes) *this = {};
    const RationalView view(value);
    const auto [known, is_new] =
        denominators_.insert({reinterpret_cast<const char*>(mpz_limbs_read(view.denominator())),
                              mpz_size(view.denominator()) * sizeof(mp_limb_t)});
    if (is_new) {
      append_integer(decimals_.emplace_back("/"), view.denominator());
      bytes_ += decimals_.back().size();
    }
    append_integer(text, view.numerator());
    text += decimals_[known];
  }

 private:
  NameIndex<int> denominators_;  // by the bytes of their limbs
  std::vector<std::string> decimals_;
  std::size_t bytes_ = 0;
};

/// Where pieces of about equal length begin, and the end. There is no piece if all entries are zero.
std::vector<int> piece_starts(const std::vector<Rational>& vector) {
  constexpr std::size_t piece_words = 16'000, entry_words = 2;
  std::vector<int> starts;
  std::size_t words = piece_words;
  for (int k = 0; k < std::ssize(vector); ++k) {
    if (vector[k].is_zero()) continue;
    if (words >= piece_words) {
      starts.push_back(k);
      words = 0;
    }
    words +=
        entry_words + (RationalView::is_small(vector[k]) ? 0 : mpz_size(RationalView(vector[k]).numerator()));
  }
  starts.push_back(static_cast<int>(vector.size()));
  return starts;
}

/// In each round, one worker first writes the pieces of the round before.
template <class Index, class Named>
void write_vector(const CertificateStream& stream, std::string_view key,
                  const IndexedVector<Index, Named>& items, const IndexedVector<Index, Rational>& vector) {
  const std::vector<int> starts = piece_starts(vector.values());
  const int pieces = static_cast<int>(starts.size()) - 1;
  const int pieces_in_a_round = 8 * stream.workers;
  std::vector<FractionWriter> writers(stream.workers);
  std::vector<std::string> ready, coming;
  const auto convert = [&](int piece, FractionWriter& writer, std::string& text) {
    text.clear();
    for (int k = starts[piece]; k < starts[piece + 1]; ++k) {
      if (vector[Index{k}].is_zero()) continue;
      text += k == starts[0] ? "\n    " : ",\n    ";
      append_json_string(text, items[Index{k}].name);
      text += ": \"";
      writer.append(text, vector[Index{k}]);
      text += '"';
    }
  };
  stream.write(fmt::format(",\n  \"{}\": {{", key));
  for (int first = 0; first < pieces; first += pieces_in_a_round, std::swap(ready, coming)) {
    coming.resize(std::min(pieces_in_a_round, pieces - first));
    std::atomic<int> next_worker = 0, next_piece = 0;
    const auto job = [&] {
      const int worker = next_worker++;
      if (worker == 0) std::ranges::for_each(ready, stream.write);
      for (int k = next_piece++; k < std::ssize(coming); k = next_piece++)
        convert(first + k, writers[worker], coming[k]);
    };
    pieces == 1 ? job() : stream.run_workers(job);
  }
  std::ranges::for_each(ready, stream.write);
  stream.write(pieces == 0 ? "}" : "\n  }");
}

}  // namespace

std::string certificate_json(const Model& model, const Certificate& certificate, const Notes& notes) {
  std::string json;
  stream_certificate(model, certificate, notes, {[&](std::string_view piece) { json += piece; }});
  return json;
}

void stream_certificate(const Model& model, const Certificate& certificate, const Notes& notes,
                        const CertificateStream& stream) {
  stream.write(
      fmt::format("{{\n  \"format\": \"lpcert-certificate\",\n  \"version\": 1,\n  \"status\": \"{}\"",
                  name_of(status_of(certificate))));
  if (const auto* optimal = std::get_if<Optimal>(&certificate)) {
    stream.write(",\n  \"objective\": \"" + optimal->objective.to_string() + '"');
    write_vector(stream, "primal", model.columns, optimal->primal);
    write_vector(stream, "dual", model.rows, optimal->dual);
  } else if (const auto* unbounded = std::get_if<Unbounded>(&certificate)) {
    write_vector(stream, "primal", model.columns, unbounded->primal);
    write_vector(stream, "ray", model.columns, unbounded->ray);
  } else {
    write_vector(stream, "farkas", model.rows, std::get<Infeasible>(certificate).farkas);
  }
  stream.write(closed_with_notes("", notes));
}

}  // namespace lpcert

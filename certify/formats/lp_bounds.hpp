// The Bounds, Generals and Binaries sections of a CPLEX LP file.
#pragma once

#include <vector>

#include "certify/formats/lp_algebra.hpp"
#include "certify/formats/lp_author.hpp"

namespace lpcert {

class LpBounds {
 public:
  LpBounds(ModelBuilder& builder, LpLexer& lexer, LpAlgebra& algebra, LpAuthor author)
      : in_(builder), columns_(builder.model().columns), lexer_(lexer), algebra_(algebra), author_(author) {}

  /// Reads "[number relation] variable [relation number]" or "variable free".
  void read_bound();
  /// Reads one name of Generals or Binaries.
  void read_integer(bool binary);
  void finish();

 private:
  bool starts_with_variable() const;
  bool starts_with_numeric_name() const;
  Col take_variable();
  Extended take_value();
  void set_bound(Col column, Relation relation, const Extended& value, std::string_view name);
  void set_free(Col column, std::string_view name);

  ModelBuilder& in_;
  IndexedVector<Col, Variable>& columns_;
  LpLexer& lexer_;
  LpAlgebra& algebra_;
  LpAuthor author_;
  std::vector<Col> binaries_;
};

}  // namespace lpcert

// What OCaml and Standard ML write alike.
#pragma once

#include "oracles/core/targets/speller.hpp"

namespace matchsmith::core::oracles::targets {

class MlSpeller : public Speller {
 public:
  using Speller::Speller;

 protected:
  // One line for each, the first after `keyword`. The results' type is `r`.
  void declare_types(std::string_view keyword, Listing& listing) const;
  [[nodiscard]] std::string type_name(TypeId id) const;
  [[nodiscard]] std::string result_type() const { return match_.shows_names() ? own("r") : "int"; }
  [[nodiscard]] Spelled applied(const std::string& constructor,
                                const std::vector<Term>& fields) const;
  [[nodiscard]] Spelled list(const Term& term, std::string_view separator) const;
  [[nodiscard]] Spelled result(std::size_t row, const std::vector<Term>& values) const override;

  [[nodiscard]] virtual std::string integer_type(Width width) const = 0;
  // Given its fields, as `name : type`.
  [[nodiscard]] virtual std::string record_type(const std::string& constructor,
                                                const Texts& fields) const = 0;

 private:
  [[nodiscard]] std::string product(const std::vector<TypeId>& types) const;
  [[nodiscard]] std::string sum(const std::vector<portable::Constructor>& constructors) const;
};

}  // namespace matchsmith::core::oracles::targets

#include "syntax/typed/rename.hpp"

#include <map>

namespace matchsmith::typed {
namespace {

// One of `letters`, or past their end, the last of them with a number.
std::string lettered(std::string_view letters, std::size_t index) {
  return index < letters.size() ? std::string(1, letters[index])
                                : letters.back() + std::to_string(index + 1);
}

class Renamer {
 public:
  Renamer(Declarations& types, const std::string& suffix) {
    std::size_t constructors = 0;
    std::size_t fields = 0;
    for (Declaration& type : types) {
      const std::string own = "T" + std::to_string(types_.size() + 1) + suffix;
      type.name = types_[type.name] = TypeName(own);
      for (Constructor& it : type.constructors) {
        it.name = constructors_[it.name] = ConName(
            type.is_record() ? own
                             : lettered("ABCDEFGHIJLMNOPQRSUVWXYZK", constructors++) + suffix);
      }
      for (FieldName& name : type.field_names)
        name = FieldName("p" + std::to_string(++fields) + suffix);
    }
  }

  void rename(Type& type) const {
    if (auto* named = std::get_if<NamedType>(&type.form)) named->name = types_.at(named->name);
    for (Type& part : type.parts) rename(part);
  }

  void rename(Value& value) const {
    if (auto* built = std::get_if<Construct>(&value.form)) rename(*built);
    for (Value& part : value.parts) rename(part);
  }

  void rename(Clause& clause) {
    names_.clear();
    rename(clause.pattern);
    if (clause.guard) rename(*clause.guard);
    for (Name& name : clause.shown) rename(name);
  }

 private:
  void rename(Construct& built) const {
    const auto found = constructors_.find(built.name);
    if (found != constructors_.end()) built.name = found->second;
  }

  void rename(Name& name) {
    name = names_.try_emplace(name, lettered("abcdeghkmn", names_.size())).first->second;
  }

  void rename(Pattern& pattern) {
    if (auto* built = std::get_if<Construct>(&pattern.form)) rename(*built);
    for (Pattern& part : pattern.parts) rename(part);
    if (auto* bind = std::get_if<Bind>(&pattern.form)) rename(bind->name);
  }

  void rename(Expr& guard) {
    if (auto* use = std::get_if<Use>(&guard.form)) rename(use->name);
    for (Expr& part : guard.parts) rename(part);
  }

  std::map<TypeName, TypeName> types_;
  std::map<ConName, ConName> constructors_;
  std::map<Name, Name> names_;
};

}  // namespace

Case renamed(Case test_case, const std::string& suffix) {
  Renamer renamer(test_case.types, suffix);
  for (Declaration& type : test_case.types) {
    for (Constructor& constructor : type.constructors) {
      for (Type& field : constructor.fields) renamer.rename(field);
    }
  }
  renamer.rename(test_case.subject);
  for (Clause& clause : test_case.clauses) renamer.rename(clause);
  for (Input& input : test_case.inputs) {
    renamer.rename(input.value);
    input.expectation.reset();
  }
  return test_case;
}

}  // namespace matchsmith::typed

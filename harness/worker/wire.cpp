#include "harness/worker/wire.hpp"

#include <cstring>
#include <stdexcept>

#include "syntax/visit.hpp"

namespace matchsmith {
namespace {

// Passes each field of `value` to `carry`, which writes or reads it.
template <class Value, class Carry>
void fields(Value& value, Carry& carry) {
  const auto all = [&](auto&... field) { (carry(field), ...); };
  if constexpr (OneOf<Value, Request>) {
    all(value.text, value.config.oracles, value.config.choices, value.config.fuel,
        value.config.outside, value.others);
  } else if constexpr (OneOf<Value, ExternalConfig>) {
    all(value.command, value.flags, value.format, value.profile, value.milliseconds,
        value.tool_place, value.tools);
  } else if constexpr (OneOf<Value, Assignment>) {
    all(value.first, value.count, value.wants_texts, value.avoided);
  } else if constexpr (OneOf<Value, SetUp>) {
    all(value.tools, value.error);
  } else if constexpr (OneOf<Value, Tool>) {
    all(value.name, value.path, value.version, value.home, value.place);
  } else if constexpr (OneOf<Value, Reproducer>) {
    all(value.file, value.text, value.command, value.version);
  } else if constexpr (OneOf<Value, Answer>) {
    all(value.text, value.hash, value.report.disagreements, value.report.undecided,
        value.report.inputs, value.report.invalid, value.report.coverage, value.report.excused,
        value.report.may_hang, value.report.error, value.oracles, value.is_new);
  } else if constexpr (OneOf<Value, Coverage>) {
    all(value.evaluations, value.reachable_clauses, value.reached_clauses, value.rule_uses);
  } else {
    all(value.kind, value.input, value.expected, value.actual, value.oracle, value.choice,
        value.exhibit, value.manner);
  }
}

template <class Value>
concept Sized = requires(Value value) {
  value.size();
};

struct Writer {
  template <class Value>
  void operator()(const Value& value) {
    if constexpr (std::is_integral_v<Value> || std::is_enum_v<Value>) {
      bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else if constexpr (Sized<Value>) {
      (*this)(value.size());
      for (const auto& item : value) (*this)(item);
    } else {
      fields(value, *this);
    }
  }
  std::string bytes;
};

void require(bool well_formed) {
  if (well_formed) return;
  throw std::runtime_error("a worker's message is garbled; are the fuzzers of another build?");
}

struct Reader {
  template <class Value>
  void operator()(Value& value) {
    if constexpr (std::is_integral_v<Value> || std::is_enum_v<Value>) {
      require(bytes.size() >= sizeof value);
      std::memcpy(&value, bytes.data(), sizeof value);
      bytes.remove_prefix(sizeof value);
    } else if constexpr (Sized<Value>) {
      std::size_t size = 0;
      (*this)(size);
      require(size <= bytes.size());
      value.resize(size);
      for (auto& item : value) (*this)(item);
    } else {
      fields(value, *this);
    }
  }
  std::string_view bytes;
};

template <class Message>
std::string encoded(const Message& message) {
  Writer writer;
  writer(message);
  return std::move(writer.bytes);
}

template <class Message>
Message decoded(std::string_view bytes) {
  Message message;
  Reader reader{bytes};
  reader(message);
  require(reader.bytes.empty());
  return message;
}

}  // namespace

std::string encode(const Request& request) { return encoded(request); }
std::string encode(const Answer& answer) { return encoded(answer); }
std::string encode(const Assignment& assignment) { return encoded(assignment); }
std::string encode(const SetUp& set_up) { return encoded(set_up); }
Assignment decode_assignment(std::string_view bytes) { return decoded<Assignment>(bytes); }
SetUp decode_set_up(std::string_view bytes) { return decoded<SetUp>(bytes); }
Request decode_request(std::string_view bytes) { return decoded<Request>(bytes); }
Answer decode_answer(std::string_view bytes) { return decoded<Answer>(bytes); }

}  // namespace matchsmith

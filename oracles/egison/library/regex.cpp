#include "oracles/egison/library/regex.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace matchsmith::egison::oracles::library_model {
namespace {

constexpr std::size_t longest_subject = 12;
constexpr std::size_t longest_pattern = 40;
// A count beyond the length of any subject is as good as none.
constexpr std::size_t unbounded = longest_subject + 1;

struct Piece;
using Branches = std::vector<std::vector<Piece>>;
struct Piece {
  char32_t letter = 0;  // or else it is a group
  Branches inner;
  std::size_t group = 0;
  std::size_t least = 1;
  std::size_t most = 1;
};

class RegexReader {
 public:
  explicit RegexReader(const Text& pattern) : rest_(pattern) {}

  Branches whole() {
    Branches all = branches();
    know(rest_.empty());
    return all;
  }
  std::size_t groups = 0;
  bool repeats_a_group = false;

 private:
  bool take(char32_t wanted) {
    const bool is_next = rest_.starts_with(wanted);
    if (is_next) rest_.remove_prefix(1);
    return is_next;
  }

  std::size_t digit() {
    for (std::size_t value = 0; value < 10; ++value) {
      if (take(U'0' + static_cast<char32_t>(value))) return value;
    }
    throw Unmodelled();
  }

  Branches branches() {
    Branches all;
    do {
      all.push_back({piece()});
      while (!rest_.empty() && rest_[0] != '|' && rest_[0] != ')') all.back().push_back(piece());
    } while (take('|'));
    return all;
  }

  Piece piece() {
    Piece read;
    if (take('(')) {
      know(++groups < 4);
      read.group = groups - 1;
      read.inner = branches();
      know(take(')'));
    } else {
      know(!rest_.empty() && (rest_[0] == '.' || rest_[0] >= U'à' || is_small(rest_[0])));
      read.letter = rest_[0];
      rest_.remove_prefix(1);
    }
    const auto counts = [&](std::size_t least, std::size_t most) {
      know(least <= most && most > 0 && (read.letter != 0 || least < 4));
      read.least = least;
      read.most = most;
      repeats_a_group = repeats_a_group || read.letter == 0;
    };
    if (take('*'))
      counts(0, unbounded);
    else if (take('+'))
      counts(1, unbounded);
    else if (take('?'))
      counts(0, 1);
    else if (take('{')) {
      const std::size_t least = digit();
      counts(least, !take(',') ? least : rest_.starts_with('}') ? unbounded : digit());
      know(take('}'));
    }
    return read;
  }

  static bool is_small(char32_t code) { return code >= 'a' && code <= 'z'; }

  std::u32string_view rest_;
};

// Where a way has got to, and what its groups took.
using Way = std::pair<std::size_t, std::map<std::size_t, Text>>;
using Ways = std::set<Way>;

struct RegexSearch {
  const Text& subject;
  bool keeps_groups;

  [[nodiscard]] Ways once(const Piece& piece, const Way& way) const {
    const std::size_t at = way.first;
    if (piece.letter != 0) {
      const bool fits = at < subject.size() &&
                        (piece.letter == '.' ? subject[at] != '\n' : subject[at] == piece.letter);
      return fits ? Ways{{at + 1, way.second}} : Ways();
    }
    Ways after;
    for (Way it : through(piece.inner, way)) {
      if (keeps_groups) it.second[piece.group] = subject.substr(at, it.first - at);
      after.insert(it);
    }
    return after;
  }

  [[nodiscard]] Ways repeated(const Piece& piece, Ways ways) const {
    Ways after;
    for (std::size_t count = 0; !ways.empty(); ++count) {
      if (count >= piece.least)
        std::erase_if(ways, [&](const Way& it) { return !after.insert(it).second; });
      Ways next;
      for (const Way& it : count < piece.most ? ways : Ways()) next.merge(once(piece, it));
      ways = std::move(next);
    }
    return after;
  }

  [[nodiscard]] Ways through(const Branches& branches, const Way& start) const {
    Ways after;
    for (const std::vector<Piece>& branch : branches) {
      Ways ways{start};
      for (const Piece& it : branch) ways = repeated(it, std::move(ways));
      after.merge(ways);
    }
    return after;
  }
};

}  // namespace

std::optional<Found> first_match(const Text& pattern, const Text& subject) {
  know(pattern.size() <= longest_pattern && subject.size() <= longest_subject &&
       subject.find(U'\0') == Text::npos);
  RegexReader reader(pattern);
  const Branches branches = reader.whole();
  const RegexSearch search{subject, !reader.repeats_a_group};
  for (std::size_t start = 0; start <= subject.size(); ++start) {
    const Ways ways = search.through(branches, {start, {}});
    if (ways.empty()) continue;
    const auto& [end, groups] = *ways.rbegin();
    Found found{subject.substr(0, start), subject.substr(start, end - start), subject.substr(end)};
    if (search.keeps_groups && std::ranges::count(ways, end, &Way::first) == 1) {
      found.groups.emplace(reader.groups);
      for (const auto& [group, taken] : groups) (*found.groups)[group] = taken;
    }
    return found;
  }
  return std::nullopt;
}

}  // namespace matchsmith::egison::oracles::library_model

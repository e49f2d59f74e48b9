// libFuzzer's corpus in a campaign folder: DIR/corpus/FUZZER holds one file for each input.
//
// libFuzzer names a file by 40 hexadecimal digits, and so do we. A file with any other name is the
// user's, and is never removed. These functions throw BadInput.
#pragma once

#include "harness/campaign/campaign.hpp"

namespace matchsmith {

bool is_named_by_hash(const std::filesystem::path& file);

void add_input(const std::filesystem::path& corpus, const std::string& bytes);
// Adds the inputs of `from` that `corpus` lacks.
void merge_corpus(const std::filesystem::path& from, const std::filesystem::path& corpus);
// Takes out an input on which the fuzzer dies, since it would die at every start.
void set_aside(const std::filesystem::path& corpus, const std::string& bytes);

struct Pruning {
  std::filesystem::path corpus;
  std::filesystem::path fuzzer;
  FuzzerConfig config;
};

// Keeps a few inputs of each corpus that reach all that the corpus does. One whose pruning is cut
// short stays whole.
void prune(const std::vector<Pruning>& prunings, std::size_t jobs,
           const std::function<bool()>& give_up, Console& console);

}  // namespace matchsmith

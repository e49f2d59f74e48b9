// Which crashes are taken for one, in the words of several languages' runtimes.
#include "oracles/external/crash_site.hpp"

#include <gtest/gtest.h>

namespace matchsmith {
namespace {

std::string site(const std::string& said, const std::string& program = "") {
  const CrashSite it = crash_site(said, program);
  return it.ending + " / " + it.message + " / " + it.place;
}

TEST(CrashSites, PythonsIsItsLastFrameOutsideTheLibrary) {
  EXPECT_EQ(site("exit status 1\nTraceback (most recent call last):\n"
                 "  File \"/home/a/mine.py\", line 99, in <module>\n    main()\n"
                 "  File \"/home/a/mine.py\", line 42, in tree\n    arms[name]\n"
                 "  File \"/usr/lib/python3.11/json/decoder.py\", line 7, in decode\n"
                 "KeyError: 'Cons'"),
            "exit status 1 / KeyError / mine.py:42");
}

TEST(CrashSites, OthersIsTheirFirstFrame) {
  EXPECT_EQ(site("exit status 101\nthread 'main' panicked at src/tree.rs:12:5:\nindex 3 too large"),
            "exit status 101 / thread panicked / tree.rs:12");
  EXPECT_EQ(site("exit status 1\nException in thread \"main\" java.lang.NullPointerException\n"
                 " at java.base/java.util.Objects.check(Objects.java:209)\n"
                 " at Tree.arm(Tree.java:31)\n at Tree.main(Tree.java:5)"),
            "exit status 1 / Exception thread java lang NullPointerException / Tree.java:31");
}

TEST(CrashSites, LeaveOutWhatTellsOfTheProgram) {
  const auto on = [](const std::string& name, const std::string& line) {
    return site("exit status 2\nprogram.pp:" + line + ":1: error: no arm for " + name +
                    " at depth " + line + " in {'form': '" + name + "'}\n  val f = " + name,
                "val f = " + name);
  };
  EXPECT_EQ(on("Cons", "3"), "exit status 2 / error depth / ");
  EXPECT_EQ(on("Leaf", "17"), on("Cons", "3"));
}

TEST(CrashSites, KeepHowTheProcessEnded) {
  EXPECT_NE(site("signal 11 (Segmentation fault)"), site("signal 6 (Aborted)"));
  EXPECT_NE(site("exit status 2"), site("exit status 3"));
}

}  // namespace
}  // namespace matchsmith

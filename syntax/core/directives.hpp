// Which comments mean something to a test case.
#pragma once

#include <string_view>

namespace matchsmith::core {

// Whether parse_test_case would act on this comment, were it on a line of its own.
bool reads_as_directive(std::string_view comment);

}  // namespace matchsmith::core

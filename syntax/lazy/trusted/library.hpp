// The part of the prelude that Haskell keeps in Data.List, Data.Maybe and the like.
#pragma once

#include <string_view>

namespace matchsmith::lazy {

std::string_view library_text();

}  // namespace matchsmith::lazy

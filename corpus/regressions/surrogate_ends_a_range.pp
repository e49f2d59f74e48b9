# Cutting these ranges leaves a piece that holds one surrogate, which has no literal.
val f = \c. case c of ..'\u{D7FF}' -> Low | ..'\u{D800}' -> Never | '\u{D801}'.. -> High

# input: f '\u{D7FF}'
# expect: Low
# input: f '\u{E000}'
# expect: High

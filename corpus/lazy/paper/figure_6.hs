-- Example 1. `run --trace` on the input gives Figure 6.
data Unit = Unit

nil = []
u = Unit

-- input: let xs = λ(x ⇒ ⌈x : nil⌉) u in λ((x : y : ys) ⇒ ⌈False⌉ | ys ⇒ ⌈True⌉) xs
-- expect: True

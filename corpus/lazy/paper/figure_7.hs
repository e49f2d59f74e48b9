-- Example 2. `run --trace` on the first input gives Figure 7. The second swaps the arguments.
nil = []
tail = λ((x : xs) ⇒ ⌈xs⌉)

-- input: let zs = tail nil in λ((x : xs) ⇒ (y : ys) ⇒ ⌈False⌉ | xs ⇒ ys ⇒ ⌈True⌉) nil zs
-- expect: True
-- input: let zs = tail nil in λ((x : xs) ⇒ (y : ys) ⇒ ⌈False⌉ | xs ⇒ ys ⇒ ⌈True⌉) zs nil
-- expect: error

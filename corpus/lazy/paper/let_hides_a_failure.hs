-- §3.4: a guard under a `let` in the body cannot fall through, and one in the matching can.
inBody = λ(x ⇒ ⌈let b = x > 0 in λ(b ▷ True ⇒ ⌈1⌉)⌉ | _ ⇒ ⌈2⌉)
inMatching = λ(x ⇒ let b = x > 0 in b ▷ True ⇒ ⌈1⌉ | _ ⇒ ⌈2⌉)

-- The paper's encoding of `nodups` that merges the guard's two outcomes loses lists of one element.
merged = λ((x : xs) ⇒ xs ▷ (y : _) ⇒ ⌈if x == y then merged xs else x : merged xs⌉ | [] ⇒ ⌈[]⌉)

-- input: inBody 0
-- expect: error
-- input: inMatching 0
-- expect: 2
-- input: merged [1]
-- expect: error

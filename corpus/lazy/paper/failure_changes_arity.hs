-- The rule (c ▷ c′) of §2.2 rewrites the first input to the second, and so a function to an error.

-- input: λ(False ▷ True ⇒ x ⇒ ⌈x⌉) `seq` 1
-- expect: 1
-- input: λ(↯) `seq` 1
-- expect: error

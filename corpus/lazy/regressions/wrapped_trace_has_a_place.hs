-- A partly applied `trace` makes a thunk for its message, which every engine must know by a place.
g (trace "view" -> n) = n

-- input: g 2
-- expect: 2

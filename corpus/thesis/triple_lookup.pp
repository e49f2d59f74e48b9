# tripleLookup: three lookups in a row, any of which may miss, with patterns.
# After §2.1.2 of Roger Burtonpatel, "An Alternative to Pattern Matching, Inspired by Verse".

data Option a = None | Some a
data Map = Empty | Entry Int Int Map

val chain = Entry 1 2 (Entry 2 3 (Entry 3 4 (Entry 4 5 Empty)))

val handleFailure = \key. - 0 key

val same = \a. \b. if a = b -> true fi

val lookup = \map. \key.
  case map of
  | Entry k value _, when same k key -> Some value
  | Entry _ _ rest -> lookup rest key
  | Empty -> None

val tripleLookup = \map. \x.
  case x of
  | (Some w <- lookup map x), (Some y <- lookup map w), (Some z <- lookup map y) -> z
  | _ -> handleFailure x

# input: tripleLookup chain 1
# expect: 4
# input: tripleLookup chain 2
# expect: 5
# input: tripleLookup chain 3
# expect: -3
# input: tripleLookup chain 4
# expect: -4
# input: tripleLookup chain 5
# expect: -5

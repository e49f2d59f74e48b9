# Found by core-text: `fmt` moved the comment after `A` to a line of its own, where it became an
# input. Replay with `--target reader`.
val x = Pair
  # This comment takes the first place after the definition.
  A # input: unbound

# input: x
# expect: Pair A

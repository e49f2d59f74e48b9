# Where `v` is `x`, the inner tree is the one leaf `x`. The source makes two different calls of `p`,
# so the outer tree repeats none, though it writes `p x` twice.
val p = \z. case z of A -> A
val d = \x.
  if p x -> First
  [] E v. (v = x | v = Some x); p (case v of true -> v | _ -> x) -> Second
  [] -> Neither
  fi

# input: d A
# expect: First
# input: d B
# expect: Neither

val f =
  if A -> B
  [] -> A
  fi

# input: f

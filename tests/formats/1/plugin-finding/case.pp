val f = \x.
  case K B of
  | K A -> A
  | _ -> A

# input: f A

let f = (x: (int, int)) => switch x {
  | (0, 2 | 3) => 1
}
Console.log(try Int.toString(f((0, 0))) catch { | Match_failure(_) => "fail" })
// Expected: fail

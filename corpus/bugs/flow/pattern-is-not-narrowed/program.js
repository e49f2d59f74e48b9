// @flow
function f(x: [boolean, boolean] | null) {
  return match (x) {
    [_, _] | _ => 1,
  };
}
// Expected: the compiler takes the program

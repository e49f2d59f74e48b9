int f(List<bool> x) => switch (x) {
  [true, ...] && _ => 1,
  [_] || [] => 2,
};
void main() {
}
// Expected: a warning that a case is missing, since [false, false] takes no clause

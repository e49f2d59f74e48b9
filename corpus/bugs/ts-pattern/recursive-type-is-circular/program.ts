import { match, P } from "ts-pattern";
type T1 = {tag: "A"} | {tag: "B", field0: T1} | {tag: "C", field0: T1};
function f(x: Array<T1>) {
  return match(x)
    .with([P._, ...P.array()], () => 1)
    .with([], () => 2)
    .exhaustive();
}
// Expected: the compiler takes the program

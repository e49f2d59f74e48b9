import { match, P } from "ts-pattern";
type T1 = {p1: T2, p2: boolean};
type T2 = {tag: "A", field0: boolean};
function f(x: T1) {
  return match(x)
    .with({p1: P.intersection({tag: "A", field0: true}, {tag: "A", field0: false}), p2: P._}, () => 1)
    .with({p1: P._, p2: P._}, () => 1)
    .exhaustive();
}
// Expected: no warning that clause 2 is unused, since T1 {p1 = A(false), p2 = false} takes it

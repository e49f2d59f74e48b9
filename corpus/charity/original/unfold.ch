% Unfolds with several state patterns, guards, fall-through, a higher-order thread and @.
data C -> stream(A) = now: C -> A | later: C -> C.
data C -> tally = sum: C -> int | feed: C -> int => C.

def first4 = (now: a, later: (now: b, later: (now: c, later: (now: d)))) => [a, b, c, d].

def fibs = () => (| (a, b) => now: a | later: (b, add_int(a, b)) |) (2, 3).

def cycle: list(int) -> stream(int)
  = l => (| []         => now: 0 | later: l
          | cons(a, r) => now: a | later: r |) l.

def bounce = n => (| k => now: k
                        | later: | gt_int(k, 1) => sub_int(k, 2) | .. => add_int(k, 5) |) n.

def words = n => (| k => now: { 1 => "one" | 2 => "two" } k | later: add_int(k, 1)
                  | _ => now: "many" | later: 0 |) n.

def counter = () => (| t => sum: t | feed: 0 => 0 | n => add_int(t, n) |) 0.

def thenFibs = n => (| 0 => now: 0 | later: @ fibs
                     | k => now: k | later: sub_int(k, 1) |) n.

first4 fibs. % expect: [2, 3, 5, 8] : list(int)
first4 cycle [7, 8]. % expect: [7, 8, 0, 7] : list(int)
first4 bounce 3. % expect: [3, 1, 6, 4] : list(int)
first4 words 0. % expect: ["many", "one", "two", "many"] : list(list(char))
sum feed(5, feed(4, counter)). % expect: 9 : int
sum feed(5, feed(0, feed(4, counter))). % expect: 5 : int
first4 thenFibs 1. % expect: [1, 0, 2, 3] : list(int)

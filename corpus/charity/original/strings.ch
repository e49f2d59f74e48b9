% String patterns are list-of-char patterns and mix with the other forms.
def command: list(char) -> int
  = "go"                    => 1
  | "gone"                  => 2
  | ""                      => 3
  | [\cg, \c0..\c9]         => 4
  | cons(\cg, cons(\co, _)) => 5
  | "a\d10"                 => 6
  | _                       => 7.

def rest = cons(\c-, s) => s | s => s.
def answer = ("hi", name) => ["hello", name] | (_, "") => [] | (s, _) => [s].

list{command} ["go", "gone", "", "g7", "gon", "g", "Go"]. % expect: [1, 2, 3, 4, 5, 7, 7] : list(int)
command [\ca, \d10]. % expect: 6 : int
rest "-flag". % expect: "flag" : list(char)
rest "-". % expect: [] : list(char)
answer("hi", "Ada"). % expect: ["hello", "Ada"] : list(list(char))
answer("bye", ""). % expect: [] : list(list(char))
answer("tab\d9end", "x"). % expect: ["tab\d9end"] : list(list(char))

import sys


def lookup(index, env):
    match index, env:
        case 0, (value, _):
            return value
        case _, (_, rest):
            return lookup(index - 1, rest)


def evaluate(term, env):
    match term:
        case "Lit", n:
            return "Num", n
        case "Var", index:
            return lookup(index, env)
        case "Fun", body:
            return "Closure", body, env
        case "Add", a, b:
            match evaluate(a, env), evaluate(b, env):
                case ("Num", x), ("Num", y):
                    return "Num", x + y
        case "IfBelow", a, b, yes, no:
            match evaluate(a, env), evaluate(b, env):
                case ("Num", x), ("Num", y) if x < y:
                    return evaluate(yes, env)
                case _:
                    return evaluate(no, env)
        case "App", f, a:
            match evaluate(f, env):
                case ("Closure", body, saved) as closure:
                    return evaluate(body, (evaluate(a, env), (closure, saved)))


def call_with_less(by):
    return "App", ("Var", 1), ("Add", ("Var", 0), ("Lit", -by))


FIBONACCI = "Fun", ("IfBelow", ("Var", 0), ("Lit", 2), ("Var", 0),
                    ("Add", call_with_less(1), call_with_less(2)))
print(evaluate(("App", FIBONACCI, ("Lit", int(sys.argv[1]))), None)[1])

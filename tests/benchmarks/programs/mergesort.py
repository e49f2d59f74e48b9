import sys


def numbers(seed, count):
    match count:
        case 0:
            return None
        case _:
            return seed, numbers((seed * 75 + 74) % 65537, count - 1)


def merge(xs, ys):
    match xs, ys:
        case None, _:
            return ys
        case _, None:
            return xs
        case (x, rest), (y, _) if x <= y:
            return x, merge(rest, ys)
        case _, (y, rest):
            return y, merge(xs, rest)


def deal(items, xs, ys):
    match items:
        case None:
            return merge(sort(xs), sort(ys))
        case x, rest:
            return deal(rest, ys, (x, xs))


def sort(items):
    match items:
        case None | (_, None):
            return items
        case _:
            return deal(items, None, None)


def checksum(total, items):
    match items:
        case None:
            return total
        case x, rest:
            return checksum((total * 31 + x) % 1000003, rest)


sys.setrecursionlimit(100_000)
print(sum(checksum(0, sort(numbers(seed, 500))) for seed in range(1, int(sys.argv[1]) + 1)))

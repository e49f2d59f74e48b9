import sys


def balance(colour, left, key, right):
    match colour, left, key, right:
        case (("B", ("R", ("R", a, x, b), y, c), z, d)
              | ("B", ("R", a, x, ("R", b, y, c)), z, d)
              | ("B", a, x, ("R", ("R", b, y, c), z, d))
              | ("B", a, x, ("R", b, y, ("R", c, z, d)))):
            return "R", ("B", a, x, b), y, ("B", c, z, d)
        case _:
            return colour, left, key, right


def add(key, tree):
    match tree:
        case None:
            return "R", None, key, None
        case colour, left, here, right if key < here:
            return balance(colour, add(key, left), here, right)
        case colour, left, here, right if key > here:
            return balance(colour, left, here, add(key, right))
        case _:
            return tree


def insert(key, tree):
    match add(key, tree):
        case _, left, here, right:
            return "B", left, here, right


def fill(low, count, tree):
    match count:
        case 1:
            return insert(low * 7919 % 10007, tree)
        case _:
            return fill(low + count // 2, count - count // 2, fill(low, count // 2, tree))


def weigh(depth, tree):
    match tree:
        case None:
            return 0
        case _, left, key, right:
            return key + depth + weigh(depth + 1, left) + weigh(depth + 1, right)


print(weigh(0, fill(0, int(sys.argv[1]), None)))

// The standard functions on integers, rationals and floats.
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::string_view library_numbers() {
  return R"egison(
def neg x := 0 - x
def abs $x := if kindOf' x = 2 then x else if x < 0 then neg x else x
def ceiling x := neg (floor (neg x))
def truncate x := if x < 0 then ceiling x else floor x
def round x :=
  let below := floor x
      twice := 2 * (x - below)
   in if twice < 1 || (twice <= 1 && isEven below) then below else below + 1
def rtof := itof
def gcd x y := if isRational x && isRational y then gcd' x y else gcdOfTerms' x y
def gcd' x y := if y = 0 then abs x else gcd' y (x % y)
def power x n := x ^ n
def power' x n := x ^' n
def sum' xs := foldl (+') 0 xs
def product' xs := foldl (*') 1 xs
def isEven n := n % 2 = 0
def isOdd n := not (isEven n)
def divisor n d := n % d = 0
def fact n := product [1..n]
def perm n r := product [n - r + 1..n]
def comb n r := perm n r / fact r
def from n := seq n (n :: from (n + 1))
def between low high := if high < low then [] else low :: between (low + 1) high
def nats := [1..]
def nats0 := [0..]
def odds := iterate (+ 2) 1
def evens := iterate (+ 2) 2
def fibs := 1 :: 1 :: map2 (+) fibs (tail fibs)
def primes := 2 :: filter isPrime (tail odds)
def isPrime n := n > 1 && findFactor n = n
def findFactor n := go primes
  where go ps := let p := head ps in if n < p * p then n else if n % p = 0 then p else go (tail ps)
def primeFactorization n :=
  if n = 0 then error "0 has no prime factors"
  else if n < 0 then (-1) :: primeFactorization (neg n)
  else if n = 1 then []
  else let p := findFactor n in p :: primeFactorization (n / p)
def pF := primeFactorization
def eulerTotientFunction n := n * product (map (\p -> 1 - 1 / p) (unique (primeFactorization n)))
def kroneckerDelta indices := if all (= head indices) indices then 1 else 0
def nAdic base n := if n = 0 then [] else nAdic base (quotient n base) ++ [n % base]
-- The largest integer whose nth power is at most m, by Newton's method from above.
def floorOfRoot' n m := if m < 2 then m else go (above 2)
  where above x := if m < x ^ n then x else above (2 * x)
        go x := let next := quotient ((n - 1) * x + quotient m (x ^ (n - 1))) n
                 in if next < x then go next else x
def L./ xs ys :=
  if length xs < length ys then ([], xs)
  else let first := head xs / head ys
           (others, rest) := L./ (tail (map2 (\x y -> x - first * y) xs (ys ++ repeat1 0))) ys
        in (first :: others, rest)

-- The states of a sequence before the first that comes again, and from there until it does.
def period' states := go [] states
  where go seen rest := if member (head rest) seen then span (/= head rest) (reverse seen)
                        else go (head rest :: seen) (tail rest)
-- The decimals of m / n, each with the remainder that it leaves.
def rtodHelper m n := (quotient (10 * m) n, 10 * m % n) :: rtodHelper (10 * m % n) n
def decimals' q := rtodHelper (abs (numerator q) % denominator q) (denominator q)
def rtod q := (truncate q, map fst (decimals' q))
def rtod' q := let (before, period) := period' (decimals' q)
                in (truncate q, map fst before, map fst period)
def wholePart' q := S.concat [if q < 0 then "-" else "", show (abs (truncate q)), "."]
def digits' ds := S.concat (map show ds)
def showDecimal n q := S.append (wholePart' q) (digits' (take n (snd (rtod q))))
def showDecimal' q := let (_, before, period) := rtod' q
                       in S.concat [wholePart' q, digits' before, " ", digits' period, " ..."]
def regularContinuedFraction n xs := continuedFraction n xs (map (\_ -> 1) xs)
def continuedFraction n xs ys :=
  if isEmpty xs && isEmpty ys then n
  else n + head ys / continuedFraction (head xs) (tail xs) (tail ys)
-- (a, b, floor) for a + b * sqrt m, and then for each later complete quotient.
def regularContinuedFractionOfSqrtHelper m a b :=
  let scale := denominator a * denominator b
      whole := floor ((a * scale + floorOfRoot' 2 ((b * scale) ^ 2 * m)) / scale)
      norm := b * b * m - (a - whole) ^ 2
      later := regularContinuedFractionOfSqrtHelper m ((whole - a) / norm) (b / norm)
   in (a, b, whole) :: (if norm = 0 then [] else later)
def quotients' states := map (\(_, _, whole) -> whole) states
def regularContinuedFractionOfSqrt m :=
  uncons (quotients' (regularContinuedFractionOfSqrtHelper m 0 1))
def regularContinuedFractionOfSqrt' m :=
  let later := tail (regularContinuedFractionOfSqrtHelper m 0 1)
      (before, period) := if isEmpty later then ([], []) else period' later
   in (floorOfRoot' 2 m, quotients' before, quotients' period)

-- Egison's names for its primitives: `b.` in version 4, and `i.` and `f.` in version 5.
def pi := 3.141592653589793
def f.pi := pi
def f.e := 2.718281828459045
def b.+ := (+')
def b.- := (-')
def b.* := (*')
def b./ := (/')
def i.+ := (+)
def i.- := (-)
def i.* := (*)
def i./ := (/)
def f.+ := (+)
def f.- := (-)
def f.* := (*)
def f./ := (/)
def b.abs := abs
def b.neg := neg
def i.abs := abs
def i.neg := neg
def f.abs := abs
def f.neg := neg
def i.< := (<)
def i.<= := (<=)
def i.> := (>)
def i.>= := (>=)
def f.< := (<)
def f.<= := (<=)
def f.> := (>)
def f.>= := (>=)
def i.% := (%)
def i.modulo := modulo
def i.quotient := quotient
def i.power := power
def b.sqrt' := b.sqrt
def b.sqrt := float' "sqrt"
def b.exp := float' "exp"
def b.log := float' "log"
def b.sin := float' "sin"
def b.cos := float' "cos"
def b.tan := float' "tan"
def b.asin := float' "asin"
def b.acos := float' "acos"
def b.atan := float' "atan"
def b.sinh := float' "sinh"
def b.cosh := float' "cosh"
def b.tanh := float' "tanh"
def b.asinh := float' "asinh"
def b.acosh := float' "acosh"
def b.atanh := float' "atanh"
def f.sqrt := float' "sqrt"
def f.exp := float' "exp"
def f.log := float' "log"
def f.sin := float' "sin"
def f.cos := float' "cos"
def f.tan := float' "tan"
def f.asin := float' "asin"
def f.acos := float' "acos"
def f.atan := float' "atan"
def f.sinh := float' "sinh"
def f.cosh := float' "cosh"
def f.tanh := float' "tanh"
def f.asinh := float' "asinh"
def f.acosh := float' "acosh"
def f.atanh := float' "atanh"
)egison";
}

}  // namespace matchsmith::egison

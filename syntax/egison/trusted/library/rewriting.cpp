// The simplifier, and the functions that it knows. The reference calls `rewrite'` after each
// operation on scalars. The fast engine lowers powers itself, by the same `powerRule'`, and looks
// for atoms of one `family'` itself.
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::string_view library_rewriting() {
  return R"egison(
def rewrite' f :=
  if all isInert' (atoms' f) then f
  else let lowered := lowerPowers' (numerator f) /' lowerPowers' (denominator f)
        in if canMerge' (numerator lowered) || canMerge' (denominator lowered)
             then rewrite' (merge' lowered) else lowered
def isInert' := memoizedLambda atom -> fst (powerRule' atom) = 0 && family' atom = ()
def symbolNormalize x := x * 1

-- The least power of the atom that is rewritten, or 0, and what its kth power becomes.
def powerRule' := memoizedLambda atom ->
  let reducing n value := (n, \k -> atom ^' (k % n) *' value ^' quotient k n)
      ofUnity n := (n - 1, \k -> if k % n < n - 1 then atom ^' (k % n)
                                 else 0 -' sum' (map (atom ^') [0..n - 2]))
   in matchDFS partsOf' atom as atomParts' with
      | symbol #"i" #0 [] -> reducing 2 (-1)
      | symbol #"w" #0 [] -> ofUnity 3
      | apply #"rtu" _ [?isAboveOne' & $n] -> ofUnity n
      | apply #"cos" _ [$u] -> reducing 2 (1 -' known' "sin" [u] ^' 2)
      | apply #"sqrt" _ [?isPolynomial & $u] -> reducing 2 u
      | apply #"rt" _ [?isAboveOne' & $n, ?isPolynomial & $u] -> reducing n u
      | _ -> (0, ())
def isAboveOne' n := isInteger n && 1 < n && n < 2 ^ 62

def lowerPowers' p :=
  let isHigh (atom, k) := let (least, _) := powerRule' atom in 0 < least && least <= k
      lower (atom, k) := if isHigh (atom, k) then snd (powerRule' atom) k else atom ^' k
      terms := terms' p
   in if any (\(_, factors) -> any isHigh factors) terms
        then lowerPowers' (sum' (map (\(c, factors) -> c *' product' (map lower factors)) terms))
        else p

-- Two atoms of one family merge when they are multiplied. One that has no family gives ().
def family' := memoizedLambda atom -> matchDFS partsOf' atom as atomParts' with
  | apply #"sqrt" _ [?isTerm] -> Roots
  | symbol #"e" #0 [] | apply #"exp" _ [_] -> Exponentials
  | apply #"^" _ [$base, _] -> Powers base
  | _ -> ()
def families' := algebraicDataMatcher
  | roots
  | exponentials
  | powers something
def inside' atom := matchDFS partsOf' atom as atomParts' with
  | apply _ _ (snoc $u _) -> u
  | _ -> 1
def merged' a b := matchDFS family' a as families' with
  | roots -> sqrt (inside' a * inside' b)
  | exponentials -> exp (inside' a + inside' b)
  | powers $base -> base ^ (inside' a + inside' b)
-- Families are told apart by their normal forms, as atoms are.
def areAkin' := memoizedLambda a b -> matchDFS (family' a, family' b) as (families', families') with
  | (roots, roots) | (exponentials, exponentials) -> True
  | (powers $x, powers $y) -> same' x y
  | _ -> False
def mergers' term := matchAllDFS factorsOf' term as assocMultiset something with
  | (?(\a -> areAkin' a a) & $a) :: (?(areAkin' a) & $b) :: _ -> (a, b)
def canMerge' p := any (\term -> not (isEmpty (mergers' (term' term)))) (terms' p)
def merge' f := mergeIn (numerator f) /' mergeIn (denominator f)
  where mergeIn p := sum' (map (compose term' mergeOnce) (terms' p))
        mergeOnce term := matchDFS mergers' term as list (something, something) with
          | ($a, $b) :: _ -> term /' (a *' b) *' merged' a b
          | _ -> term

-- What `^` gives if the base is e, or the exponent is no integer.
def raise' u v :=
  if same' u 'e then exp v
  else if isOne' u then 1
  else if isZero' u && isRational v && 0 < v then 0
  else if isRational v && v < 0 then 1 / u ^ neg v
  else known' "^" [u, v]
def exp $u :=
  if isFloat u then float' "exp" u
  else if isOne' u then 'e
  else let n := u /' ('i *' 'π) in if isInteger n then (-1) ^ modulo n 2 else known' "exp" [u]
def log $u :=
  if isFloat u then float' "log" u
  else if isOne' u then 0 else if same' u 'e then 1 else known' "log" [u]
def exp2 x y := exp (y * log x)
def periodic' name values u :=
  if isFloat u then float' name u
  else let n := 2 *' u /' 'π in if isInteger n then nth (modulo n 4 + 1) values else known' name [u]
def sin $u := periodic' "sin" [0, 1, 0, -1] u
def cos $u := periodic' "cos" [1, 0, -1, 0] u
def knownAt' point value name u :=
  if isFloat u then float' name u else if same' u point then value else known' name [u]
def tan $u := knownAt' 0 0 "tan" u
def sinh $u := knownAt' 0 0 "sinh" u
def cosh $u := knownAt' 0 1 "cosh" u
def tanh $u := knownAt' 0 0 "tanh" u
def asin $u := knownAt' 0 0 "asin" u
def acos $u := knownAt' 1 0 "acos" u
def atan $u := knownAt' 0 0 "atan" u
def asinh $u := knownAt' 0 0 "asinh" u
def acosh $u := knownAt' 1 0 "acosh" u
def atanh $u := knownAt' 0 0 "atanh" u

def sinc $u := if u = 0 * u then u + 1 else sin u / u
def sigmoid $u := 1 / (1 + exp (neg u))
def rtu $n := if isInteger n && 0 < n && n < 5 then nth n [1, -1, 'w, 'i] else known' "rtu" [scalar' n]

def sqrt $u := if isFloat u then float' "sqrt" u else root' 2 (u * 1)
def rt $n $u :=
  if isFloat u then u ^ (1 / n)
  else if isOne' n then u
  else if isAboveOne' n then root' n (u * 1) else known' "rt" [scalar' n, scalar' u]
def root' n u :=
  if isZero' u then 0
  else if not (isPolynomial u) then root' n (numerator u * denominator u ^ (n - 1)) / denominator u
  else let (c, factors) := content' u
           outside := powerPart' n c *' monomial' (map (\(atom, k) -> (atom, quotient k n)) factors)
           own x := if isOne' x then 1
                    else if n > 2 then known' "rt" [n, x]
                    else if same' x (-1) then 'i else known' "sqrt" [x]
        in outside * own (term' (c, factors) /' outside ^' n) * own (u /' term' (c, factors))
-- The positive common integer and the common monomial of a polynomial's terms.
def content' p := foldl (\(c, xs) (d, ys) -> (gcd' c d, common' xs ys)) (0, snd (head (terms' p))) (terms' p)
def common' xs ys := matchAllDFS (xs, ys) as (list (something, eq), list (something, eq)) with
  | (_ ++ ($atom, $m) :: _, _ ++ (?(same' atom), $n) :: _) -> (atom, min m n)
def gcdOfTerms' x y :=
  if not (isTerm x && isTerm y) then error "gcd takes two numbers or two terms"
  else if isZero' x || isZero' y then term' (content' (x +' y))
  else let ((c, xs), (d, ys)) := (content' x, content' y) in term' (gcd' c d, common' xs ys)
-- The largest number whose nth power divides m. Of factors over 2^16 it sees only a whole power.
def powerPart' n m := go 2 m
  where isWhole rest := floorOfRoot' n rest ^ n = rest
        go p rest :=
          if rest < p ^ (n + 1) || 65536 < p then (if isWhole rest then floorOfRoot' n rest else 1)
          else if 0 < rest % p then go (p + 1 + p % 2) rest
          else if rest % p ^ n = 0 then p * go p (rest / p ^ n)
          else go p (rest / p)
)egison";
}

}  // namespace matchsmith::egison

// Derivatives, substitution, series, and polynomials in one symbol.
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::string_view library_analysis() {
  return R"egison(
def ∂/∂ f x :=
  if all isSymbol (tensorToList x) then deriveEach' f x else error "a derivative is taken by a symbol"
def deriveEach' $f *$x := if kindOf' f < 2 then 0 else derive' f x
def d/d := ∂/∂
-- The chain rule, through each atom.
def derive' f x :=
  if isRational f then 0
  else foldl (\total atom -> let inner := deriveAtom' atom x
                              in if isZero' inner then total else total +' partial' f atom *' inner)
             0 (atoms' f) * 1
def deriveAtom' := memoizedLambda atom x ->
  let through slope u := let inner := derive' u x in if isZero' inner then 0 else slope * inner
   in matchDFS partsOf' atom as atomParts' with
      | symbol _ _ _ -> if same' atom x then 1 else 0
      | quote $u -> derive' u x
      | unknown _ $parameters $values _ -> sum (map2 (\p u -> through (marked' atom p) u) parameters values)
      | apply #"^" _ [$u, $v] -> through (atom * v / u) u + through (atom * log u) v
      | apply #"rt" _ [?isRational & $n, $u] -> through (atom / (n * u)) u
      | apply $name _ [$u] & ?(\_ -> not (isEmpty (slope' name u))) -> through (head (slope' name u)) u
      | apply _ $f $arguments ->
          sum (map2 (\k u -> through (apply' (userRefs f [k]) arguments) u) nats arguments)
def marked' atom parameter :=
  let (Unknown $name $parameters $values $marks) := partsOf' atom
   in makeUnknown' name parameters values (sortedMarks' (parameter :: marks))
def slope' name u := map snd (filter (\(known, _) -> known = name) table)
  where table := [("exp", exp u), ("log", 1 / u), ("sin", cos u), ("cos", neg (sin u)),
                  ("tan", 1 / cos u ^ 2), ("sinh", cosh u), ("cosh", sinh u), ("tanh", 1 / cosh u ^ 2),
                  ("sqrt", 1 / (2 * known' "sqrt" [u])), ("atan", 1 / (1 + u ^ 2)),
                  ("asin", 1 / sqrt (1 - u ^ 2)), ("acos", -1 / sqrt (1 - u ^ 2)),
                  ("asinh", 1 / sqrt (u ^ 2 + 1)), ("acosh", 1 / sqrt (u ^ 2 - 1)), ("atanh", 1 / (1 - u ^ 2))]

def mapAtoms' change f :=
  if isRational f || isFloat f then f else rebuilt (numerator f) / rebuilt (denominator f)
  where table := map (\atom -> (atom, change atom)) (atoms' f)
        changed atom := snd (head (filter (\(old, _) -> same' old atom) table))
        rebuilt p := sum' (map (\(c, factors) -> c *' product' (map (\(atom, k) -> changed atom ^' k) factors))
                               (terms' p))
-- Calls the function again, if it is a known one, and so simplifies.
def reapply' name f arguments := matchDFS knownFunctions' as list (eq, eq, something) with
  | _ ++ (#name, #(length arguments), $known) :: _ -> capply known arguments
  | _ -> apply' f arguments
def knownFunctions' :=
  let unary := [exp, log, sqrt, rtu, sin, cos, tan, sinh, cosh, tanh,
                asin, acos, atan, asinh, acosh, atanh]
   in ("^", 2, (^)) :: ("rt", 2, rt) :: map (\known -> (nameOf' known, 1, known)) unary
def substitute pairs $f := foldl (\g (x, u) -> replace' x u g) f pairs
def replace' x u := mapAtoms' (\atom ->
  if same' atom x then u
  else matchDFS partsOf' atom as atomParts' with
    | apply $name $f $arguments -> reapply' name f (map (replace' x u) arguments)
    | quote $content -> quote' (replace' x u content)
    | unknown _ _ ?(any (\value -> not (same' (replace' x u value) value))) _ ->
        error "the parameter of a function symbol cannot be replaced"
    | _ -> atom)
def expandAll $f := mapAtoms' expanded f
  where expanded atom := matchDFS partsOf' atom as atomParts' with
          | apply $name $head $arguments -> reapply' name head (map expandAll arguments)
          | quote $content -> expandAll content
          | _ -> atom

def taylorExpansion $f $x $a := multivariateTaylorExpansion f [| x |] [| a |]
-- The kth part is the kth derivative along a step h, at the centre, with h the way from there.
def multivariateTaylorExpansion f variables centre :=
  let xs := tensorToList variables
      points := tensorToList centre
      steps := map (\_ -> fresh' "h") xs
      places := map (\_ -> fresh' "a") xs
      along g := sum (map2 (\h x -> h * ∂/∂ g x) steps xs)
      pairs := zip xs places ++ zip places points ++ zip steps (map2 (-) xs points)
   in if length xs = length points
        then map2 (\k g -> substitute pairs g / fact k) nats0 (iterate along f)
        else error "the centre needs one value for each variable"

def coefficients f x :=
  let degree (_, factors) := sum (map snd (filter (\(atom, _) -> same' atom x) factors))
      terms := terms' f
      part k := sum' (map term' (filter (\term -> degree term = k) terms)) /' x ^' k / denominator f
   in if any (same' x) (atoms' (denominator f)) then error "this is no polynomial in that symbol"
      else map part [0..foldl max 0 (map degree terms)]
def P./ f g x :=
  let (whole, rest) := L./ (reverse (coefficients f x)) (reverse (coefficients g x))
      valueOf cs := foldl (\total c -> total * x + c) 0 cs
   in (valueOf whole, valueOf rest)
def qF' a b c := let root := sqrt (b ^ 2 - 4 * a * c) in ((root - b) / (2 * a), (0 - root - b) / (2 * a))
def qF f x := matchDFS coefficients f x as list something with
  | [$c, $b, $a] -> qF' a b c
  | _ -> error "this is no quadratic in that symbol"
)egison";
}

}  // namespace matchsmith::egison

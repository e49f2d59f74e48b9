// The atoms of scalars, and the matchers that take scalars apart. The parts of an atom are one of
//   Symbol name serial indices        the serial is 0 for a global symbol
//   Apply name head arguments         the name is that of a plain global head, or ""
//   Quote content
//   Unknown name parameters values marks  a function symbol
// An index is a pair of an IndexKind and a scalar.
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::string_view library_atoms() {
  return R"egison(
def atomParts' := algebraicDataMatcher
  | symbol eq eq (list something)
  | apply eq something (list something)
  | quote something
  | unknown something something something something

-- Equality of normal forms, which rewrites nothing.
def isZero' x := isInteger x && x = 0
def same' x y := isZero' (x -' y)
def isOne' x := isInteger x && x = 1
def scalar' x := if isScalar x then x else error (S.concat ["expected a scalar, but found ", show x])
def isSymbol x := kindOf' x = 2 && hasSymbolParts' x
def hasSymbolParts' := memoizedLambda x -> matchDFS partsOf' x as atomParts' with
  | symbol _ _ _ -> True
  | _ -> False
def isPolynomial x := isScalar x && isOne' (denominator x)
def isTerm x := isPolynomial x && length (terms' x) < 2
def monomial' factors := product' (map (uncurry (^')) factors)
def term' (c, factors) := c *' monomial' factors

def hidden' pieces := "\1" :: pieces ++ ["\2"]
def spelled' indices := concatMap' one indices
  where one (kind, x) := nth (kind + 1) ["_", "~", "~_", "|"] :: matchDFS partsOf' x as atomParts' with
          | symbol _ _ (_ :: _) | unknown _ _ _ _ -> ["(", x, ")"]
          | _ -> [x]
def makeSymbol' name serial indices :=
  atom' (0, name :: (if serial = 0 then [] else hidden' [serial]) ++ spelled' indices)
        (Symbol name serial indices)
def symbol' name := atom' (0, [name]) (Symbol name 0 [])
def fresh' name := makeSymbol' name (serial' ()) []
def serialOf' x := matchDFS partsOf' x as atomParts' with
  | symbol _ $serial _ -> serial
  | _ -> 0

def quote' $u :=
  if isRational u then u
  else if fst (head (terms' u)) < 0 then 0 -' quote' (0 -' u)
  else atom' (2, if isBare' u then ["`(", u, ")"] else ["`", u]) (Quote u)
def isBare' u := matchDFS partsOf' u as atomParts' with
  | symbol _ _ _ | quote _ | unknown _ _ _ _ -> True
  | _ -> False

-- What a call of a symbol gives.
def apply' head arguments := matchDFS partsOf' head as atomParts' with
  | symbol $name $serial $indices ->
      if all (\x -> isScalar x || isTensor x) arguments
        then lift' (cambda xs -> application' (if serial = 0 && isEmpty indices then name else "")
                                              head (map scalar' xs))
                   arguments
        else error (S.concat ["`", show head, "` is not defined, and a symbol takes only scalars"])
  | _ -> error "expected a function, but found a scalar"
def application' name head arguments :=
  atom' (1, if name = "^" && length arguments = 2 then intersperse "^" arguments
            else intersperse " " (head :: arguments))
        (Apply name head arguments)
def known' name arguments := application' name (symbol' name) arguments

def function' owner kinds position names values :=
  if owner = "" then error "a function symbol needs a binding, which gives it its name"
  else makeUnknown' (makeSymbol' owner 0 (zip (kinds ++ repeat1 0) position)) (map symbol' names) (map scalar' values) []
def makeUnknown' name parameters values marks :=
  atom' (0, name :: spelled' (map (\mark -> (3, mark)) marks) ++ hidden' ("(" :: intersperse "," values))
        (Unknown name parameters values marks)
def sortedMarks' := sort/fn (\x y -> compare (key x) (key y))
  where key x := if isRational x then [0, x] else 1 :: map ctoi (unpack (show x))

-- What indexing gives for anything but a tensor or a hash.
def index' x indices := matchDFS partsOf' x as atomParts' with
  | symbol $name $serial $own ->
      let (marks, others) := partition (\(kind, _) -> kind = 3) (own ++ indices)
       in makeSymbol' name serial (others ++ map (\mark -> (3, mark)) (sortedMarks' (map snd marks)))
  | unknown $name $parameters $values $marks ->
      let parameter (kind, mark) := matchDFS zip parameters values as list (eq, eq) with
            | _ ++ (($p, #mark) | ($p & #mark, _)) :: _ & ?(\_ -> kind = 3) -> p
            | _ -> error "a function symbol takes only `|` and one of its parameters as an index"
       in makeUnknown' name parameters values (sortedMarks' (marks ++ map parameter indices))
  | _ -> matchDFS x as (algebraicDataMatcher | indexedFunction eq something) with
      | indexedFunction #(length indices) $f -> capply f (map snd indices)
      | _ -> error (if kindOf' x = 12 then S.concat ["`", show x, "` is not defined with these kinds of index"]
                    else "only a tensor, a hash or a symbol can have an index")
def addSubscript x index := subrefs x [index]
def addSuperscript x index := suprefs x [index]

def termsOf' x := if isPolynomial x then [terms' x] else []
def onlyTerm' x := matchAllDFS termsOf' x as list (list something) with [[$term]] -> term
def indexExpr' := algebraicDataMatcher
  | sub mathExpr
  | sup mathExpr
  | user mathExpr
def asIndex' (kind, x) := nth (kind + 1) [Sub, Sup, SupSub, User] x

def mathExpr := matcher
  | $ / $ as (mathExpr, mathExpr) with
    | $x -> if isScalar x then [(numerator x, denominator x)] else []
  | div $ $ as (mathExpr, mathExpr) with
    | $x -> if isScalar x then [(numerator x, denominator x)] else []
  | poly $ as multiset mathExpr with
    | $x -> map (map term') (termsOf' x)
  | $ + $ as (mathExpr, mathExpr) with
    | $x -> map (\term -> (term, x -' term)) (map term' (concat (termsOf' x)))
  | term $ $ as (integer, assocMultiset mathExpr) with
    | $x -> onlyTerm' x
  | $ * $ as (integer, multExpr) with
    | $x -> map (\(c, _) -> (c, x /' c)) (onlyTerm' x)
  | mult $ $ as (integer, multExpr) with
    | $x -> map (\(c, _) -> (c, x /' c)) (onlyTerm' x)
  | symbol $ $ as (mathExpr, list indexExpr') with
    | $x -> matchAllDFS partsOf' x as atomParts' with
              symbol $name $serial $indices -> (makeSymbol' name serial [], map asIndex' indices)
  | apply #$f $ as list mathExpr with
    | $x -> matchAllDFS partsOf' x as atomParts' with
              apply _ ?(= (if isFunction' f then symbol' (nameOf' f) else f)) $arguments -> arguments
  | apply $ $ as (mathExpr, list mathExpr) with
    | $x -> matchAllDFS partsOf' x as atomParts' with apply _ $head $arguments -> (head, arguments)
  | quote $ as mathExpr with
    | $x -> matchAllDFS partsOf' x as atomParts' with quote $content -> content
  | func $ $ $ as (mathExpr, list mathExpr, list mathExpr) with
    | $x -> matchAllDFS partsOf' x as atomParts' with
              unknown $name $parameters $values $marks -> (userRefs name marks, parameters, values)
  | $ as eq with
    | $x -> [x]
def polyExpr := mathExpr
def termExpr := mathExpr
def symbolExpr := mathExpr

def factorsOf' x := concatMap' snd (onlyTerm' x)
def multExpr := matcher
  | $ ^ #$k * $ as (mathExpr, multExpr) with
    | $x -> map (\(atom, _) -> (atom, x /' atom ^' k)) (filter (\(_, n) -> k <= n) (factorsOf' x))
  | $ ^ $ * $ as (mathExpr, integer, multExpr) with
    | $x -> map (\(atom, k) -> (atom, k, x /' atom ^' k)) (factorsOf' x)
  | $ * $ as (mathExpr, multExpr) with
    | $x -> map (\(atom, _) -> (atom, x /' atom)) (factorsOf' x)
  | $ ^ $ as (mathExpr, integer) with
    | $x -> if length (factorsOf' x) = 1 then factorsOf' x else []
  | $ as mathExpr with
    | $x -> [x]
)egison";
}

}  // namespace matchsmith::egison

// The standard functions on functions, Booleans, order and collections.
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::string_view library_functions() {
  return R"egison(
def id x := x
def fst (x, _) := x
def snd (_, y) := y
-- Its scalar parameters put the axis of an exterior derivative first.
def flip f $x $y := f y x
def swapped' f x y := f y x
def curry f x y := f (x, y)
def uncurry f (x, y) := f x y
def compose f g x := g (f x)
def ($) f x := f x
def not b := if b then False else True
def (&&) a b := if a then b else False
def (||) a b := if a then True else b
def (>) x y := y < x
def (<=) x y := not (y < x)
def (>=) x y := not (x < y)
def (==) x y := x = y
def (/=) x y := not (x = y)
def compare x y :=
  if isCollection x then compareC x y else if x < y then Less else if y < x then Greater else Equal
def compareC xs ys :=
  if isEmpty xs then (if isEmpty ys then Equal else Less)
  else if isEmpty ys then Greater
  else if head xs = head ys then compareC (tail xs) (tail ys) else compare (head xs) (head ys)
def min $x $y := if x < y then x else y
def max $x $y := if y < x then x else y
def assert label holds := if holds then True else error (appendString "assertion failed: " label)
def assertEqual label actual expected :=
  if actual = expected then True
  else error (S.concat ["assertion failed: ", label, ": expected ", show expected,
                        ", but got ", show actual])

-- The numbers are those of Kind in library.hpp.
def isInteger x := kindOf' x = 0
def isRational x := kindOf' x < 2
def isScalar x := kindOf' x < 3
def isFloat x := kindOf' x = 3
def isChar x := kindOf' x = 4
def isString x := kindOf' x = 5
def isBool x := kindOf' x = 6
def isCollection x := kindOf' x = 7
def isHash x := kindOf' x = 8
def isTensor x := kindOf' x = 9
def isFunction' x := kindOf' x = 10
def isUndefined' x := kindOf' x = 11
-- Evaluates x only as far as its head.
def strict' x result := seq (kindOf' x) result

def (++) xs ys := if isEmpty xs then ys else head xs :: (tail xs ++ ys)
def length xs := if isEmpty xs then 0 else 1 + length (tail xs)
def uncons xs := (head xs, tail xs)
def unsnoc (snoc $rest $x) := (rest, x)
def last xs := snd (unsnoc xs)
def init xs := fst (unsnoc xs)
def nth n xs := if n < 1 then error "nth counts from 1" else head (drop (n - 1) xs)
def take n xs := if n < 0 then xs else take' n xs
def drop n xs := if n < 0 then [] else drop' n xs
def take' n xs := if n < 1 then [] else if isEmpty xs then [] else head xs :: take' (n - 1) (tail xs)
def drop' n xs := if n < 1 then xs else if isEmpty xs then [] else drop' (n - 1) (tail xs)
def splitAt n xs := (take n xs, drop n xs)
def takeAndDrop n xs :=
  if length (take' n xs) = n then splitAt n xs else error "the list does not have that many elements"
def takeWhileBy f xs := foldr (\x rest -> x :: (if f x then rest else [])) [] xs
def takeWhile f xs := foldr (\x rest -> if f x then x :: rest else []) [] xs
def dropWhile f xs := if isEmpty xs then [] else if f (head xs) then dropWhile f (tail xs) else xs
def span f xs := (takeWhile f xs, dropWhile f xs)
def map f xs := if isEmpty xs then [] else f (head xs) :: map f (tail xs)
def map2 f xs ys :=
  if isEmpty xs || isEmpty ys then [] else f (head xs) (head ys) :: map2 f (tail xs) (tail ys)
def map3 f xs ys zs := map2 id (map2 f xs ys) zs
def map4 f ws xs ys zs := map2 id (map3 f ws xs ys) zs
def zip := map2 (\x y -> (x, y))
def zip3 := map3 (\x y z -> (x, y, z))
def zip4 := map4 (\w x y z -> (w, x, y, z))
def filter f xs := foldr (\x rest -> if f x then x :: rest else rest) [] xs
def partition f xs := (filter f xs, filter (compose f not) xs)
def foldr f end xs := if isEmpty xs then end else f (head xs) (foldr f end (tail xs))
def foldl f start xs := if isEmpty xs then start else foldl f (f start (head xs)) (tail xs)
def foldl1 f xs := foldl f (head xs) (tail xs)
def reduce := foldl1
def repeatedSquaring f x n :=
  if n < 1 then error "the count must be positive"
  else if n = 1 then x
  else let half := repeatedSquaring f x (quotient n 2)
        in if isEven n then f half half else f (f half half) x
def scanl f start xs := start :: (if isEmpty xs then [] else scanl f (f start (head xs)) (tail xs))
def iterate f x := x :: iterate f (f x)
def repeat xs := let cycle := xs ++ cycle in cycle
def repeat1 x := repeat [x]
def concat xss := foldr (++) [] xss
def concatMap' f xs := concat (map f xs)
def reverse xs := foldl (swapped' (::)) [] xs
def intersperse between xs := drop 1 (concat (map (\x -> [between, x]) xs))
def intercalate between xss := concat (intersperse between xss)
def all f xs := if isEmpty xs then True else if f (head xs) then all f (tail xs) else False
def any f xs := if isEmpty xs then False else if f (head xs) then True else any f (tail xs)
def sum xs := foldl (+) 0 xs
def product xs := foldl (*) 1 xs
def minimum := foldl1 min
def maximum := foldl1 max
def min/fn order xs := foldl1 (\x y -> if order x y = Less then x else y) xs
def max/fn order xs := foldl1 (\x y -> if order x y = Greater then x else y) xs
def minimize f xs := min/fn (\x y -> compare (f x) (f y)) xs
def maximize f xs := max/fn (\x y -> compare (f x) (f y)) xs
def splitByOrdering := splitByOrdering/fn compare
def splitByOrdering/fn order pivot xs := (those Less, those Equal, those Greater)
  where those wanted := filter (\x -> order x pivot = wanted) xs
def merge := mergeUnless' (\x y -> y < x)
def merge/fn order := mergeUnless' (\x y -> not (order y x = Greater))
def mergeUnless' waits xs ys :=
  if isEmpty xs || isEmpty ys then xs ++ ys
  else if waits (head xs) (head ys) then head ys :: mergeUnless' waits xs (tail ys)
  else head xs :: mergeUnless' waits (tail xs) ys
def sort := sort/fn compare
def sort/fn order xs :=
  if isEmpty (drop 1 xs) then xs
  else let (left, right) := splitAt (quotient (length xs) 2) xs
        in mergeUnless' (\x y -> order x y = Greater) (sort/fn order left) (sort/fn order right)
def sortStrings := sort
def fastUnique xs := map fst (toAssoc (sort xs))
-- Of the permutation that sorts the list.
def sign' xs :=
  if isEmpty xs then 1
  else (-1) ^ length (filter (\y -> compare (head xs) y = Greater) (tail xs)) * sign' (tail xs)
def sortWithSign xss := (sign' xss, concat (sort xss))
def elemIndices x xs := map fst (filter (\(_, y) -> x = y) (zip nats xs))
def lookup key pairs := matchDFS pairs as list (eq, something) with
  | _ ++ (#key, $value) :: _ -> value
-- The first block that is repeated at once, by where it ends and then by where it starts.
def findCycle xs := go 1
  where go end :=
          let starts := filter (\start -> repeats start (end - start)) [0..end - 1]
           in if isEmpty (drop end xs) then error "the list has no cycle"
              else if isEmpty starts then go (end + 1)
              else splitAt (head starts) (take end xs)
        repeats start size := take size (drop start xs) = take size (drop (start + size) xs)

def eqAs a x y := fits' a y x
def fits' a value target := matchDFS target as a with
  | #value -> True
  | _ -> False
def memberAs a x xs := any (fits' a x) xs
def countAs a x xs := length (filter (fits' a x) xs)
def frequencyAs a xs := map (\x -> (x, countAs a x xs)) (uniqueAs a xs)
def uniqueAs a xs := if isEmpty xs then [] else head xs :: uniqueAs a (deleteAs a (head xs) (tail xs))
def addAs a x xs := if memberAs a x xs then xs else xs ++ [x]
def deleteAs a x xs := filter (\y -> not (fits' a x y)) xs
def deleteFirstAs a x xs :=
  if isEmpty xs then []
  else if fits' a x (head xs) then tail xs else head xs :: deleteFirstAs a x (tail xs)
def differenceAs a xs ys := foldl (swapped' (deleteFirstAs a)) xs ys
def includeAs a xs ys := not (isEmpty (without' a ys xs))
def unionAs a xs ys := xs ++ filter (\y -> not (memberAs a y xs)) ys
def intersectAs a xs ys := matchAll (xs, ys) as (list a, list a) with
  | (_ ++ $x :: _, _ ++ #x :: _) -> x
def splitAs a separator xs := go [] xs
  where go piece rest :=
          if isEmpty rest then [reverse piece]
          else if startsWith separator rest then reverse piece :: go [] (drop (length separator) rest)
          else go (head rest :: piece) (tail rest)
        startsWith prefix rest :=
          length (take (length prefix) rest) = length prefix && all id (map2 (fits' a) prefix rest)
def member := memberAs eq
def count := countAs eq
def frequency := frequencyAs eq
def unique := uniqueAs eq
def add := addAs eq
def delete := deleteAs eq
def deleteFirst := deleteFirstAs eq
def difference := differenceAs eq
def include := includeAs eq
def union := unionAs eq
def intersect := intersectAs eq
def split := splitAs eq

def toAssoc xs :=
  if isEmpty xs then []
  else let (same, rest) := span (= head xs) xs in (head xs, length same) :: toAssoc rest
def fromAssoc pairs := concat (map (\(x, n) -> take' n (repeat1 x)) pairs)
def AC.intersect := AC.intersectAs eq
def AC.intersectAs a xs ys := matchAllDFS (xs, ys) as (assocMultiset a, assocMultiset a) with
  | ($x ^ $m :: _, #x ^ $n :: _) -> (x, min m n)
)egison";
}

}  // namespace matchsmith::egison

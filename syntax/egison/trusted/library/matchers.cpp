// The standard matchers. The order of a breadth-first search depends on the steps that a match
// takes, so a clause that looks like a mere shortcut, such as `$ :: _`, is part of the meaning.
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::string_view library_matchers() {
  return R"egison(
def onlyIf' holds := if holds then [()] else []

def eq := matcher
  | #$value as () with
    | $target -> onlyIf' (value = target)
  | $ as something with
    | $target -> [target]
def integer := eq
def bool := eq
def char := eq
def float := eq

def mod m := matcher
  | #$value as () with
    | $target -> onlyIf' (modulo value m = modulo target m)
  | $ as something with
    | $target -> [target]

def nat := matcher
  | o as () with
    | $target -> onlyIf' (target = 0)
  | s $ as nat with
    | $target -> if target > 0 then [target - 1] else []
  | $ as eq with
    | $target -> [target]

def maybe a := algebraicDataMatcher
  | nothing
  | just a

def ordering := algebraicDataMatcher
  | less
  | equal
  | greater

def unorderedPair a := matcher
  | ($, $) as (a, a) with
    | ($x, $y) -> [(x, y), (y, x)]
  | $ as eq with
    | $target -> [target]

def suffixes' xs := xs :: (if isEmpty xs then [] else suffixes' (tail xs))
def splits' xs := go 0 xs
  where go n rest := (take' n xs, rest) :: (if isEmpty rest then [] else go (n + 1) (tail rest))
def picks' xs := go 0 xs
  where go n rest := if isEmpty rest then []
                     else (head rest, take' n xs ++ tail rest) :: go (n + 1) (tail rest)
def parts' a xs := matchAll xs as list a with
  | loop $i (1, $n) ($skipped_i ++ $x_i :: ...) $rest ->
      (map (\i -> x_i) [1..n], concat (map (\i -> skipped_i) [1..n]) ++ rest)

def list a := matcher
  | [] as () with
    | [] -> [()]
    | _ -> []
  | $ :: $ as (a, list a) with
    | $x :: $xs -> [(x, xs)]
    | _ -> []
  | snoc $ $ as (a, list a) with
    | snoc $xs $x -> [(x, xs)]
    | _ -> []
  | _ ++ $ :: _ as a with
    | $target -> target
  | _ ++ $ as list a with
    | $target -> suffixes' target
  | $ ++ $ as (list a, list a) with
    | $target -> splits' target
  | nioj $ $ as (list a, list a) with
    | $target -> map (\(before, after) -> (after, before)) (reverse (splits' target))
  | #$value as () with
    | $target -> onlyIf' (value = target)
  | $ as something with
    | $target -> [target]

def sortedList a := matcher
  | [] as () with
    | [] -> [()]
    | _ -> []
  | $ ++ #$value :: $ as (sortedList a, sortedList a) with
    | $target ->
        let (below, rest) := span (< value) target
         in if not (isEmpty rest) && fits' a value (head rest) then [(below, tail rest)] else []
  | $ ++ $ as (sortedList a, sortedList a) with
    | $target -> splits' target
  | $ :: $ as (a, sortedList a) with
    | $x :: $xs -> [(x, xs)]
    | _ -> []
  | #$value as () with
    | $target -> onlyIf' (value = target)
  | $ as something with
    | $target -> [target]

def without' a values xs :=
  if isEmpty values then [xs]
  else if memberAs a (head values) xs
    then without' a (tail values) (deleteFirstAs a (head values) xs)
    else []

def multiset a := matcher
  | [] as () with
    | [] -> [()]
    | _ -> []
  | $ :: _ as a with
    | $target -> target
  | $ :: $ as (a, multiset a) with
    | $target -> picks' target
  | #$values ++ $ as multiset a with
    | $target -> without' a values target
  | $ ++ $ as (multiset a, multiset a) with
    | $target -> parts' a target
  | #$value as () with
    | $target -> onlyIf' (any isEmpty (without' a value target))
  | $ as something with
    | $target -> [target]

def within' a xs ys := all (\x -> memberAs a x ys) xs

def set a := matcher
  | [] as () with
    | [] -> [()]
    | _ -> []
  | $ :: $ as (a, set a) with
    | $target -> map (\x -> (x, target)) target
  | #$values ++ $ as set a with
    | $target -> if within' a values target then [target] else []
  | $ ++ $ as (set a, set a) with
    | $target -> map (\(some, _) -> (some, target)) (parts' a target)
  | #$value as () with
    | $target -> onlyIf' (within' a value target && within' a target value)
  | $ as something with
    | $target -> [target]

def removing' n xs := matchAllDFS xs as list something with
  | $before ++ ($x, ?(>= n) & $m) :: $after ->
      (x, before ++ (if m = n then after else (x, m - n) :: after))

def assocMultiset a := matcher
  | [] as () with
    | [] -> [()]
    | _ -> []
  | $ ^ #$n :: $ as (a, assocMultiset a) with
    | $target -> removing' n target
  | $ ^ $ :: $ as (a, integer, assocMultiset a) with
    | $target -> map (\((x, n), rest) -> (x, n, rest)) (picks' target)
  | $ :: $ as (a, assocMultiset a) with
    | $target -> removing' 1 target
  | #$value as () with
    | $target -> onlyIf' (fits' (multiset a) (fromAssoc value) (fromAssoc target))
  | $ as something with
    | $target -> [target]

def R.multiset a := matcher
  | $ :: $ as (a, R.multiset a) with
    | $target -> randomize (picks' target)
  | $ as list a with
    | $target -> [target]

def R.set a := matcher
  | $ :: $ as (a, R.set a) with
    | $target -> map (\x -> (x, target)) (randomize target)
  | $ as list a with
    | $target -> [target]

def string := matcher
  | regex #$pattern $ $ $ as (string, string, string) with
    | $target -> regex pattern target
  | regexCg #$pattern $ $ $ as (string, list string, string) with
    | $target -> regexCg pattern target
  | [] as () with
    | $target -> onlyIf' (target = "")
  | $ :: $ as (char, string) with
    | "" -> []
    | $target -> [(head (unpack target), pack (tail (unpack target)))]
  | $ ++ $ as (string, string) with
    | $target -> map (\(before, after) -> (pack before, pack after)) (splits' (unpack target))
  | $ as eq with
    | $target -> [target]
)egison";
}

}  // namespace matchsmith::egison

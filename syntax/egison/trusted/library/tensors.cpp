// Tensors, matrices and differential forms. The engines index and map; the rest is here. A label is
// a pair of an IndexKind and a symbol.
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::string_view library_tensors() {
  return R"egison(
def positions' shape := foldr (\size rest -> concatMap' (\k -> map (k ::) rest) [1..size]) [[]] shape
def generateTensor f shape := tensor shape (map component (positions' shape))
  where component position :=
          let x := f position in if isUndefined' x then error "this component is undefined" else x
def stack' items :=
  if isEmpty items then error "a tensor needs a component"
  else let shape := tensorShape (head items)
        in if all (\item -> tensorShape item = shape) items
             then tensor (length items :: shape) (concatMap' tensorToList items)
             else error "the elements of a tensor differ in shape"
def rank' t := length (tensorShape t)
def dfOrder t := rank' t - length (labels' t)
def bare' t := if isTensor t then permute' [1..rank' t] t else t
def subrefs t indices := append' t (map (\x -> (0, x)) indices)
def suprefs t indices := append' t (map (\x -> (1, x)) indices)
def userRefs t indices := append' t (map (\x -> (3, x)) indices)
def at' t position := subrefs (bare' t) position
def flipIndices t :=
  if isTensor t
    then append' (bare' t) (map (\(kind, x) -> (if kind < 2 then 1 - kind else kind, x)) (labels' t))
    else t
def tensorMap f t := lift' f [t]
def tensorMap2 f s t := lift' f [s, t]

-- Each labelled axis as its number and its label.
def axes' t := zip nats (labels' t)
-- Puts these labelled axes first, then those that lose their labels, then the omitted ones.
def arrange' kept dropped t :=
  append' (permute' (map fst (kept ++ dropped) ++ [length (labels' t) + 1..rank' t]) t) (map snd kept)
def transpose symbols t :=
  let isFor symbol (_, (_, x)) := same' x symbol
      found := map (\symbol -> filter (isFor symbol) (axes' t)) (unique symbols)
      others := filter (\axis -> not (any (\symbol -> isFor symbol axis) symbols)) (axes' t)
   in if not (isTensor t) || any isEmpty found then t else arrange' (concat found ++ others) [] t
def release' symbols t :=
  let serials := map serialOf' symbols
      (dropped, kept) := partition (\(_, (_, x)) -> any (= serialOf' x) serials) (axes' t)
   in if isEmpty dropped then t else arrange' kept dropped t
def withSymbols' names f := let symbols := map fresh' names in release' symbols (capply f symbols)

def contract t :=
  let labels := labels' t
      choices := map2 (\(kind, x) size -> if kind = 2 then map (\k -> (0, k)) [1..size] else [(kind, x)])
                      labels (tensorShape t)
      whole := bare' t
   in map (append' whole) (foldr (\own rest -> concatMap' (\index -> map (index ::) rest) own) [[]] choices)
def contractWith f t := foldl1 f (contract t)
def (.) s t := contractWith (+) (s * t)
def (.') s t := contractWith (+') (s *' t)

def declare' names groups f :=
  let symbols := map fresh' names
      t := bare' (transpose symbols (capply f symbols))
      component position := let (sign, sorted, rest) := canonical' groups position
                                x := at' t (concat sorted ++ rest)
                             in if sign = 1 then x else if sign = 0 then 0 else neg x
   in if all (= Axis) groups then t
      else if rank' t < length names then error "the tensor has fewer axes than it declares"
      else generateTensor component (tensorShape t)
-- Reads a member for each group from the position. Gives the sign, the members, and what is left.
def canonical' groups position := foldl next (1, [], position) groups
  where next (sign, members, rest) group :=
          let (own, member, later) := sortedGroup' group rest in (sign * own, members ++ [member], later)
def groups' := algebraicDataMatcher
  | axis
  | symmetric eq
  | antisymmetric eq
  | joined eq
def sortedGroup' group position :=
  matchDFS group as groups' with
    | axis -> (1, [head position], tail position)
    | symmetric $inner | antisymmetric $inner | joined $inner ->
        let (sign, members, rest) := canonical' inner position
         in if group = Joined inner then (sign, concat members, rest)
            else (if group = Symmetric inner then sign else sign * alternation' members,
                  concat (sort members), rest)
def alternation' xs := if length (unique xs) < length xs then 0 else sign' xs

def indexPatterns' := algebraicDataMatcher
  | single eq
  | run eq
def matchIndices' shapes t f := seq (length values) (capply f values)
  where values := go shapes (labels' t)
        go rest labels :=
          matchDFS (rest, labels) as (list indexPatterns', list (eq, something)) with
            | ([], []) -> []
            | (single $kind :: $more, (#kind, $x) :: $later) -> x :: go more later
            | (run $kind :: $more, _) ->
                let (own, later) := span (\(other, _) -> other = kind) labels
                 in hashOf' (map snd own) :: length own :: go more later
            | _ -> error "the indices of the argument do not fit the pattern of the parameter"
def hashOf' xs := matchDFS xs as list something with loop $k (1) ($x_k :: ...) [] -> x

def wedge' f arguments :=
  let temporaries := map (\t -> map (\_ -> fresh' "t") [1..dfOrder t]) arguments
   in release' (concat temporaries) (capply f (map2 subrefs arguments temporaries))
def wedgeOfTwo' f s t := wedge' f [s, t]
def (∧) s t := s !. t
def permutations' n := go [1..n]
  where go xs := if isEmpty xs then [[]] else concatMap' (\(x, rest) -> map (x ::) (go rest)) (picks' xs)
def evenAndOddPermutations n :=
  let (even, odd) := partition (\order -> sign' order = 1) (permutations' n)
      asFunctions := map (swapped' nth)
   in (asFunctions even, asFunctions odd)
def antisymmetrize t :=
  let labelled := length (labels' t)
      p := dfOrder t
      signed order := sign' order * permute' ([1..labelled] ++ map (+ labelled) order) t
   in if p < 2 then t else append' (foldl1 (+) (map signed (permutations' p)) / fact p) (labels' t)
def dfNormalize := antisymmetrize
def ε n := ε' n n
def ε' n k :=
  generateTensor (\position -> if sort (drop k position) = drop k position then alternation' position else 0)
                 (take n (repeat1 n))
def MinkowskiMetric := generateTensor (\[p, q] -> if p /= q then 0 else if p = 1 then -1 else 1) [4, 4]

def V.* u v := withSymbols [k] u~k . v_k
def M.* m n := withSymbols [p, q, k] if rank' n = 1 then m~p_k . n~k else transpose [p, q] (m~p_k . n~k_q)
def trace m := withSymbols [k] contractWith (+) m~k_k
def identityFor' m := matchDFS tensorShape m as list eq with
  | [$n, #n] -> generateTensor kroneckerDelta [n, n]
  | _ -> error "expected a square matrix"
def M.power m n :=
  if n < 0 then M.power (M.inverse m) (neg n)
  else if n = 0 then identityFor' m else repeatedSquaring M.* (bare' m) n
-- The adjugate and the determinant, by the recurrence of Faddeev and LeVerrier.
def adjugate' m :=
  let identity := identityFor' m
      n := head (tensorShape m)
      go k partial := let product := M.* m partial
                          c := trace product / k
                       in if k = n then (partial, c) else go (k + 1) (c * identity - product)
   in go 1 identity
def M.det m := snd (adjugate' m)
def M.inverse m :=
  let (adjugate, determinant) := adjugate' m
   in if determinant = 0 * determinant then error "the matrix has no inverse" else adjugate / determinant
)egison";
}

}  // namespace matchsmith::egison

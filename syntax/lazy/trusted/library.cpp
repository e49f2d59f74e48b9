#include "syntax/lazy/trusted/library.hpp"

namespace matchsmith::lazy {

// Each function forces what its namesake in GHC's library forces. So `sortBy` makes the same
// comparisons: it cuts the list into rising and falling runs, and merges those in pairs.
std::string_view library_text() {
  return R"(
on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine f x y = combine (f x) (f y)
comparing :: (a -> b) -> a -> a -> Ordering
comparing key x y = compare (key x) (key y)
swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)

isLetter :: Char -> Bool
isLetter c = isAlpha c
digitToInt :: Char -> Int
digitToInt c
  | isDigit c = ord c - ord '0'
  | 'a' <= toLower c, toLower c <= 'f' = ord (toLower c) - ord 'a' + 10
  | otherwise = error "digitToInt: not a digit"
intToDigit :: Int -> Char
intToDigit n = if 0 <= n && n < 16 then "0123456789abcdef" !! n else error "intToDigit: not a digit"

isJust, isNothing :: Maybe a -> Bool
isJust m = maybe False (const True) m
isNothing m = not (isJust m)
fromJust :: Maybe a -> a
fromJust m = fromMaybe (error "fromJust: Nothing") m
fromMaybe :: a -> Maybe a -> a
fromMaybe none m = maybe none id m
listToMaybe :: [a] -> Maybe a
listToMaybe list = case list of { x : _ -> Just x; [] -> Nothing }
maybeToList :: Maybe a -> [a]
maybeToList m = maybe [] (: []) m
catMaybes :: [Maybe a] -> [a]
catMaybes list = [x | Just x <- list]
mapMaybe :: (a -> Maybe b) -> [a] -> [b]
mapMaybe f list = catMaybes (map f list)
lefts :: [Either a b] -> [a]
lefts list = [x | Left x <- list]
rights :: [Either a b] -> [b]
rights list = [x | Right x <- list]

uncons :: [a] -> Maybe (a, [a])
uncons list = case list of { x : rest -> Just (x, rest); [] -> Nothing }
unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of { Just (x, next) -> x : unfoldr step next; Nothing -> [] }
mapAccumL :: (s -> a -> (s, b)) -> s -> [a] -> (s, [b])
mapAccumL _ state [] = (state, [])
mapAccumL step state (x : rest) = (final, y : ys)
  where { (next, y) = step state x; (final, ys) = mapAccumL step next rest }
intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse between (x : rest) = x : [y | next <- rest, y <- [between, next]]
intercalate :: [a] -> [[a]] -> [a]
intercalate between lists = concat (intersperse between lists)
transpose :: [[a]] -> [[a]]
transpose rows = case dropWhile null rows of
  [] -> []
  live -> [x | x : _ <- live] : transpose [rest | _ : rest <- live]
inits, tails, subsequences, permutations :: [a] -> [[a]]
inits list = [] : case list of { x : rest -> map (x :) (inits rest); [] -> [] }
tails list = list : case list of { _ : rest -> tails rest; [] -> [] }
subsequences list = [] : some list
  where
    some [] = []
    some (x : rest) = [x] : [chosen | later <- some rest, chosen <- [later, x : later]]
permutations list = list : moving [] list
  where
    moving _ [] = []
    moving passed (x : rest) =
      [front ++ x : back ++ rest | order <- permutations passed,
                                   (front, back@(_ : _)) <- zip (inits order) (tails order)]
        ++ moving (x : passed) rest

isPrefixOf, isInfixOf, isSuffixOf :: [a] -> [a] -> Bool
isPrefixOf part list = isJust (stripPrefix part list)
isInfixOf part list = any (isPrefixOf part) (tails list)
isSuffixOf part list = case past part list of
    Just excess -> Just part == past excess list
    Nothing -> False
  where
    past [] rest = Just rest
    past (_ : others) (_ : rest) = past others rest
    past _ [] = Nothing
stripPrefix :: [a] -> [a] -> Maybe [a]
stripPrefix [] list = Just list
stripPrefix (x : part) (y : rest) | x == y = stripPrefix part rest
stripPrefix _ _ = Nothing
dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd holds list = foldr (\x kept -> if holds x && null kept then [] else x : kept) [] list

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition holds (x : rest) = if holds x then (x : yes, no) else (yes, x : no)
  where (yes, no) = partition holds rest
find :: (a -> Bool) -> [a] -> Maybe a
find holds list = listToMaybe (filter holds list)
findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices holds list = [i | (x, i) <- zip list [0 ..], holds x]
findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex holds list = listToMaybe (findIndices holds list)
elemIndices :: a -> [a] -> [Int]
elemIndices x list = findIndices (x ==) list
elemIndex :: a -> [a] -> Maybe Int
elemIndex x list = findIndex (x ==) list

group :: [a] -> [[a]]
group list = groupBy (==) list
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : rest) = let (like, others) = span (same x) rest in (x : like) : groupBy same others
nub, sort :: [a] -> [a]
nub list = nubBy (==) list
sort list = sortBy compare list
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same list = new [] list
  where
    new _ [] = []
    new seen (x : rest) = if any (`same` x) seen then new seen rest else x : new (x : seen) rest
delete, insert :: a -> [a] -> [a]
delete x list = deleteBy (==) x list
insert x list = insertBy compare x list
deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : rest) = if same x y then rest else y : deleteBy same x rest
(\\), union, intersect :: [a] -> [a] -> [a]
left \\ right = foldl (flip delete) left right
union left right = left ++ (nub right \\ left)
intersect (_ : _) [] = []
intersect left right = filter (`elem` right) left

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x (y : rest) | GT <- order x y = y : insertBy order x rest
insertBy _ x list = x : list
maximumBy, minimumBy :: (a -> a -> Ordering) -> [a] -> a
maximumBy order (x : rest) = foldl' (\a b -> if order a b == GT then a else b) x rest
maximumBy _ [] = error "maximumBy: empty list"
minimumBy order (x : rest) = foldl' (\a b -> if order a b == GT then b else a) x rest
minimumBy _ [] = error "minimumBy: empty list"
sortOn :: (a -> b) -> [a] -> [a]
sortOn key list = map snd (sortBy (comparing fst) [(k, x) | x <- list, let !k = key x])
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = merged (runs list)
  where
    falls x y = order x y == GT
    runs (x : y : rest) = run (falls x y) y [x] rest
    runs short = [short]
    run down x seen (y : rest) | falls x y == down = run down y (x : seen) rest
    run down x seen rest = (if down then x : seen else reverse (x : seen)) : runs rest
    merged [one] = one
    merged many = merged (pairs many)
    pairs (left : right : rest) = let !both = merge left right in both : pairs rest
    pairs short = short
    merge left@(x : xs) right@(y : ys) = if falls x y then y : merge left ys else x : merge xs right
    merge [] right = right
    merge left [] = left
)";
}

}  // namespace matchsmith::lazy

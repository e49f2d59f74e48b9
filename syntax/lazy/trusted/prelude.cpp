#include "syntax/lazy/trusted/prelude.hpp"

#include "syntax/lazy/calculus.hpp"
#include "syntax/lazy/parser.hpp"
#include "syntax/lazy/trusted/library.hpp"

namespace matchsmith::lazy {
namespace {

// Each function forces what its namesake in GHC's library forces. One with no equation is
// primitive.
constexpr std::string_view prelude_source = R"(
data Maybe a = Nothing | Just a
data Either a b = Left a | Right b
type String = [Char]
type Integer = Int

(+), (-), (*), div, mod, quot, rem :: Int -> Int -> Int
negate :: Int -> Int
(==), (/=), (<), (<=), (>), (>=) :: a -> a -> Bool
compare :: a -> a -> Ordering
ord :: Char -> Int
fromEnum :: a -> Int
chr :: Int -> Char
offset :: Int -> a -> a
show :: Int -> String
seq :: a -> b -> b
force :: a -> a
trace :: String -> a -> a
error :: String -> a
undefined :: a

otherwise :: Bool
otherwise = True
not :: Bool -> Bool
not b = if b then False else True
(&&), (||) :: Bool -> Bool -> Bool
a && b = if a then b else False
a || b = if a then True else b

id, succ, pred :: a -> a
id x = x
succ x = offset 1 x
pred x = offset (-1) x
const :: a -> b -> a
const x _ = x
flip :: (a -> b -> c) -> b -> a -> c
flip f y x = f x y
(.) :: (b -> c) -> (a -> b) -> a -> c
outer . inner = \x -> outer (inner x)
($), ($!) :: (a -> b) -> a -> b
f $ x = f x
f $! x = x `seq` f x
fst :: (a, b) -> a
fst (x, _) = x
snd :: (a, b) -> b
snd (_, y) = y
curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)
uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)
maybe :: b -> (a -> b) -> Maybe a -> b
maybe none some m = case m of { Just x -> some x; Nothing -> none }
either :: (a -> c) -> (b -> c) -> Either a b -> c
either left right e = case e of { Left x -> left x; Right y -> right y }

even, odd :: Int -> Bool
even n = mod n 2 == 0
odd n = mod n 2 == 1
abs, signum :: Int -> Int
abs n = if n < 0 then negate n else n
signum n = case compare n 0 of { LT -> -1; EQ -> 0; GT -> 1 }
subtract, (^) :: Int -> Int -> Int
subtract n from = from - n
base ^ power
  | power == 0 = 1
  | power == 1 = base
  | power < 0 = error "^: negative exponent"
  | otherwise = (if odd power then base else 1) * (base * base) ^ div power 2
gcd, lcm :: Int -> Int -> Int
gcd m n = if n == 0 then abs m else gcd n (rem m n)
lcm m n = if n == 0 || m == 0 then 0 else abs (quot m (gcd m n) * n)
divMod, quotRem :: Int -> Int -> (Int, Int)
divMod m n = let !q = div m n in (q, mod m n)
quotRem m n = let !q = quot m n in (q, rem m n)
fromIntegral, fromInteger, toInteger :: Int -> Int
fromIntegral n = n
fromInteger n = n
toInteger n = n
until :: (a -> Bool) -> (a -> a) -> a -> a
until holds step x = if holds x then x else until holds step (step x)
min, max :: a -> a -> a
min x y = if x <= y then x else y
max x y = if x <= y then y else x

isUpper, isLower, isAlpha, isDigit, isAlphaNum, isSpace :: Char -> Bool
isUpper c = 'A' <= c && c <= 'Z'
isLower c = 'a' <= c && c <= 'z'
isAlpha c = isUpper c || isLower c
isDigit c = '0' <= c && c <= '9'
isAlphaNum c = isAlpha c || isDigit c
isSpace c = c == ' ' || '\t' <= c && c <= '\r'
toUpper, toLower :: Char -> Char
toUpper c = if isLower c then offset (-32) c else c
toLower c = if isUpper c then offset 32 c else c

null :: [a] -> Bool
null list = case list of { [] -> True; _ -> False }
head, last, maximum, minimum :: [a] -> a
head list = case list of { x : _ -> x; [] -> error "head: empty list" }
last list = case list of { [x] -> x; _ : rest -> last rest; [] -> error "last: empty list" }
maximum list = case list of { x : rest -> foldl' max x rest; [] -> error "maximum: empty list" }
minimum list = case list of { x : rest -> foldl' min x rest; [] -> error "minimum: empty list" }
tail, init, cycle, reverse :: [a] -> [a]
tail list = case list of { _ : rest -> rest; [] -> error "tail: empty list" }
init list = case list of { _ : rest -> zipWith const list rest; [] -> error "init: empty list" }
cycle list = if null list then error "cycle: empty list" else let ring = list ++ ring in ring
reverse list = reverseAcc list []
reverseAcc, (++) :: [a] -> [a] -> [a]
reverseAcc list done = case list of { x : rest -> reverseAcc rest (x : done); [] -> done }
front ++ back = case front of { x : rest -> x : rest ++ back; [] -> back }
(!!) :: [a] -> Int -> a
list !! n
  | n < 0 = error "!!: negative index"
  | x : _ <- drop n list = x
  | otherwise = error "!!: index too large"
length :: [a] -> Int
length list = foldl' (\n _ -> n + 1) 0 list
sum, product :: [Int] -> Int
sum list = foldl' (+) 0 list
product list = foldl' (*) 1 list
elem, notElem :: a -> [a] -> Bool
elem x list = any (x ==) list
notElem x list = all (x /=) list
lookup :: a -> [(a, b)] -> Maybe b
lookup wanted table = case table of
  (key, value) : rest -> if wanted == key then Just value else lookup wanted rest
  [] -> Nothing
take, drop :: Int -> [a] -> [a]
take n list
  | n > 0, x : rest <- list = x : take (n - 1) rest
  | otherwise = []
drop n list
  | n > 0, _ : rest <- list = drop (n - 1) rest
  | otherwise = list
splitAt :: Int -> [a] -> ([a], [a])
splitAt n list
  | n > 0, x : rest <- list = let parts = splitAt (n - 1) rest in (x : fst parts, snd parts)
  | otherwise = ([], list)
takeWhile, dropWhile, filter :: (a -> Bool) -> [a] -> [a]
takeWhile holds list
  | x : rest <- list, holds x = x : takeWhile holds rest
  | otherwise = []
dropWhile holds list
  | x : rest <- list, holds x = dropWhile holds rest
  | otherwise = list
filter holds list = foldr (\x kept -> if holds x then x : kept else kept) [] list
span, break :: (a -> Bool) -> [a] -> ([a], [a])
span holds list
  | x : rest <- list, holds x = let parts = span holds rest in (x : fst parts, snd parts)
  | otherwise = ([], list)
break holds list = span (not . holds) list
concat :: [[a]] -> [a]
concat lists = foldr (++) [] lists
concatMap :: (a -> [b]) -> [a] -> [b]
concatMap f list = concat (map f list)
repeat :: a -> [a]
repeat x = let ring = x : ring in ring
replicate :: Int -> a -> [a]
replicate n x = take n (repeat x)
iterate :: (a -> a) -> a -> [a]
iterate step start = start : iterate step (step start)
and, or :: [Bool] -> Bool
and list = all id list
or list = any id list
any, all :: (a -> Bool) -> [a] -> Bool
any holds list = case list of { x : rest -> if holds x then True else any holds rest; [] -> False }
all holds list = case list of { x : rest -> if holds x then all holds rest else False; [] -> True }
map :: (a -> b) -> [a] -> [b]
map f list = case list of { x : rest -> f x : map f rest; [] -> [] }
zip :: [a] -> [b] -> [(a, b)]
zip left right = zipWith (,) left right
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f left right
  | x : xs <- left, y : ys <- right = f x y : zipWith f xs ys
  | otherwise = []
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 as bs cs = zipWith3 (,,) as bs cs
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (a : as) (b : bs) (c : cs) = f a b c : zipWith3 f as bs cs
zipWith3 _ _ _ _ = []
unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((a, b) : rest) = let (as, bs) = unzip rest in (a : as, b : bs)
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((a, b, c) : rest) = let (as, bs, cs) = unzip3 rest in (a : as, b : bs, c : cs)
foldr :: (a -> b -> b) -> b -> [a] -> b
foldr step end list = case list of { x : rest -> step x (foldr step end rest); [] -> end }
foldl, foldl' :: (b -> a -> b) -> b -> [a] -> b
foldl step total list = case list of { x : rest -> foldl step (step total x) rest; [] -> total }
foldl' step total list = case list of
  x : rest -> total `seq` foldl' step (step total x) rest
  [] -> total
foldr1, foldl1 :: (a -> a -> a) -> [a] -> a
foldr1 _ [x] = x
foldr1 step (x : rest) = step x (foldr1 step rest)
foldr1 _ [] = error "foldr1: empty list"
foldl1 step list = case list of { x : rest -> foldl step x rest; [] -> error "foldl1: empty list" }
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl step total list = total : case list of { x : rest -> scanl step (step total x) rest; [] -> [] }
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr step end (x : rest) = let later@(y : _) = scanr step end rest in step x y : later
scanl1, scanr1 :: (a -> a -> a) -> [a] -> [a]
scanl1 step list = case list of { x : rest -> scanl step x rest; [] -> [] }
scanr1 step (x : rest@(_ : _)) = let later@(y : _) = scanr1 step rest in step x y : later
scanr1 _ short = short

words, lines :: String -> [String]
words text = case dropWhile isSpace text of
  [] -> []
  start -> let (word, rest) = break isSpace start in word : words rest
lines [] = []
lines text = let (line, rest) = break (== '\n') text in line : lines (drop 1 rest)
read :: String -> Int
read text = case words text of
    ["-", digits] -> negate (natural digits)
    ['-' : digits@(_ : _)] -> negate (natural digits)
    [digits] -> natural digits
    _ -> error "read: no parse"
  where
    natural digits
      | all isDigit digits = foldl' (\n c -> 10 * n + (ord c - ord '0')) 0 digits
      | otherwise = error "read: no parse"
unwords, unlines :: [String] -> String
unwords parts = intercalate " " parts
unlines parts = concatMap (++ "\n") parts

enumFrom :: a -> [a]
enumFrom !from = from : enumFrom (offset 1 from)
enumFromTo, enumFromThen :: a -> a -> [a]
enumFromTo from to = case compare from to of
  LT -> from : enumFromTo (offset 1 from) to
  EQ -> [from]
  GT -> []
enumFromThen !from !next = from : enumFromThen next (offset (ord next - ord from) next)
enumFromThenTo :: a -> a -> a -> [a]
enumFromThenTo from next to =
  takeWhile (if from <= next then (<= to) else (>= to)) (enumFromThen from next)
)";

Prelude read_prelude() {
  Prelude read{parse_module(prelude_text(), prelude_offset).module.declarations};
  for (const ast::Declaration& it : read.declarations) {
    if (const auto* signature = std::get_if<ast::Signature>(&it.form)) {
      for (const std::string& name : signature->names) read.names[name].type = &signature->type;
    } else if (const auto* function = std::get_if<ast::Function>(&it.form)) {
      const std::string_view text =
          prelude_text().substr(it.span.begin - prelude_offset, it.span.end - it.span.begin);
      PreludeEntry& entry = read.names[function->name];
      entry.definition = &it;
      entry.is_partial = text.find("error") != std::string_view::npos;
    }
  }
  return read;
}

}  // namespace

const Prelude& prelude() {
  static const Prelude only = read_prelude();
  return only;
}

std::string_view prelude_text() {
  static const std::string whole = std::string(library_text()).append(prelude_source);
  return whole;
}

}  // namespace matchsmith::lazy

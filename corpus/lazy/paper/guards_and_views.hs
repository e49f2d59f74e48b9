-- The forms that §2.3 translates: as-patterns, guards, pattern guards, views and `\case`.
data Rope a = None | One a | Both (Rope a) (Rope a)

squeeze (x : rest@(y : _)) | x == y = squeeze rest
squeeze (x : rest) = x : squeeze rest
squeeze [] = []

total table a b | Just m <- lookup a table, Just n <- lookup b table = m + n

front None = Nothing
front (One x) = Just (x, None)
front (Both (front -> Just (x, rest)) right) = Just (x, Both rest right)
front (Both (front -> Nothing) right) = front right

size (front -> Nothing) = 0
size (front -> Just (_, rest)) = 1 + size rest

sign = \case
  x | x > 0 -> 1
    | x == 0 -> 0
    | otherwise -> -1

-- input: (squeeze "aabccc", total [(1, 10), (2, 20)] 1 2, map sign [-5, 0, 5])
-- expect: ("abc",30,[-1,0,1])
-- input: size (Both (Both None (One undefined)) (One 'b'))
-- expect: 2
-- input: total [] 1 2
-- expect: error

-- Parsing with lists of successes.
import Data.Char
type Parser a = String -> [(a, String)]
sat :: (Char -> Bool) -> Parser Char
sat p s = [(c, cs) | c:cs <- [s], p c]
number :: Parser Int
number s = [(foldl (\n d -> 10 * n + digitToInt d) 0 ds, rest) | let (ds, rest) = span isDigit s, not (null ds)]
expr, term, factor :: Parser Int
expr s = [(a + b, u) | (a, '+':t) <- term s, (b, u) <- expr t] ++ term s
term s = [(a * b, u) | (a, '*':t) <- factor s, (b, u) <- term t] ++ factor s
factor ('(':s) = [(v, t) | (v, ')':t) <- expr s]
factor s = number s

-- input: [v | (v, "") <- expr "2*(3+4)+10"]
-- expect: [24]

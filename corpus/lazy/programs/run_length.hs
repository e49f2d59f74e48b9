-- Run-length coding.
import Data.List (group)
import Data.Char (isDigit)

encode :: String -> [(Int, Char)]
encode s = [(length g, c) | g@(c:_) <- group s]
decode :: [(Int, Char)] -> String
decode = concatMap (uncurry replicate)
render :: [(Int, Char)] -> String
render = concatMap (\(n, c) -> show n ++ [c])

-- input: encode "aaabccdddd"
-- expect: [(3,'a'),(1,'b'),(2,'c'),(4,'d')]
-- input: decode (encode "mississippi")
-- expect: "mississippi"
-- input: render (encode "aaabccdddd")
-- expect: "3a1b2c4d"

-- Huffman coding.
import Data.List
import Data.Ord (comparing)
import Data.Maybe (fromJust)

data Huff = Tip Int Char | Bin Int Huff Huff
weight (Tip w _) = w
weight (Bin w _ _) = w
build :: String -> Huff
build = combine . sortBy (comparing weight) . map (\g -> Tip (length g) (head g)) . group . sort
  where
    combine [t] = t
    combine (a:b:ts) = combine (insertBy (comparing weight) (Bin (weight a + weight b) a b) ts)
codes :: Huff -> [(Char, String)]
codes (Tip _ c) = [(c, "")]
codes (Bin _ l r) = [(c, '0':s) | (c, s) <- codes l] ++ [(c, '1':s) | (c, s) <- codes r]
encode s = concatMap (fromJust . (`lookup` table)) s where table = codes (build s)

-- input: codes (build "abracadabra")
-- expect: [('a',"0"),('r',"10"),('c',"1100"),('d',"1101"),('b',"111")]
-- input: encode "abracadabra"
-- expect: "01111001100011010111100"

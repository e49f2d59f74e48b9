-- Breadth-first search and topological sorting.
import Data.List
type Graph = [(Int, Int)]
bfs :: Graph -> Int -> [Int]
bfs g s = go [s] []
  where go [] seen = reverse seen
        go (v:vs) seen | v `elem` seen = go vs seen
                       | otherwise = go (vs ++ [b | (a, b) <- g, a == v]) (v:seen)
topological :: Graph -> [Int]
topological g = go (nub (as ++ bs)) g
  where (as, bs) = unzip g
        go [] _ = []
        go vs es = let free = vs \\ map snd es
                   in free ++ go (vs \\ free) [e | e@(a, _) <- es, a `notElem` free]

-- input: bfs [(1,2),(1,3),(2,4),(3,4),(4,5)] 1
-- expect: [1,2,3,4,5]
-- input: topological [(3,4),(1,2),(1,3),(2,4),(4,5)]
-- expect: [1,3,2,4,5]

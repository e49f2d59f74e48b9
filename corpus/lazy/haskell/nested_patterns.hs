-- Lists, pairs and Maybe nested in one pattern; the first fitting equation wins.
score :: [(Int, Maybe [Int])] -> Int
score ((0, _) : _) = 0
score ((k, Just [a, b]) : _) = k * (a + b)
score ((k, Just (a : _)) : (_, Nothing) : _) = k + a
score [(k, Nothing)] = negate k
score _ = 99

result :: [Int]
result = map score [[(0, Just [1, 2])], [(3, Just [4, 5])], [(7, Just [1, 2, 3]), (1, Nothing)], [(7, Just [1])], [(6, Nothing)], []]

-- input: result
-- expect: [0,27,8,99,-6,99]

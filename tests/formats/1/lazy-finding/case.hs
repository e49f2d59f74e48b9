data T = B

data U = E Bool Bool T

f (E x y z) = 0

-- input: f (E True True undefined)

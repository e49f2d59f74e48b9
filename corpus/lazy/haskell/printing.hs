{-# LANGUAGE LambdaCase #-}
-- How values print: types decide between "" and [], and precedence decides the parentheses.
module Printing (names) where

import Data.Char

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Show, Eq, Ord)

type Name = String

names :: [Name]
names = [[], "a\"\SO\&H\1234\&5\n"]

shout = map toUpper

-- input: names
-- expect: ["","a\"\SO\&H\1234\&5\n"]
-- input: (shout [], drop 5 [1], Just (tail "x"), '\'', '"')
-- expect: ("",[],Just "",'\'','"')
-- input: Node Leaf (Just (-1)) (Node Leaf Nothing Leaf)
-- expect: Node Leaf (Just (-1)) (Node Leaf Nothing Leaf)
-- input: (Node Leaf [] Leaf :: Tree Name, [-1], Left () :: Either () Int)
-- expect: (Node Leaf "" Leaf,[-1],Left ())
-- input: (2 * 7 `div` 2, div (0 - 4) 2, div (0 - 1) 2, mod (-7) 2, rem (-7) 2, - 2 ^ 2)
-- expect: (7,-2,-1,1,-1,-4)
-- input: (Nothing < Just 1, compare [1, undefined] [2], Leaf < Node undefined 1 undefined)
-- expect: (True,LT,True)

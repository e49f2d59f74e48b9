{-# LANGUAGE BangPatterns, ExtendedDefaultRules, FlexibleContexts, LambdaCase, ViewPatterns #-}
module Program where
import Data.Char (chr, isAlpha, isAlphaNum, isDigit, isLower, isSpace, isUpper, ord, toLower, toUpper)
import Data.List (foldl')
import Debug.Trace (trace)
import Prelude hiding (B, E, T, U, f)
import qualified Prelude
import qualified Control.Exception as E
import qualified System.IO as IO

data T = B deriving (Eq, Ord, Show)

data U = E Bool Bool T deriving (Eq, Ord, Show)

f (E x y z) = 0

matchsmithResults =
  [Prelude.show (f (E True True undefined))]

matchsmithMain = do
  IO.hSetBuffering IO.stderr IO.LineBuffering
  Prelude.mapM_ (\s -> line s Prelude.>>= IO.hPutStrLn IO.stderr) (matchsmithResults)
  where
    line s = (E.evaluate (Prelude.length s) Prelude.>> Prelude.pure ("=> " Prelude.++ s)) `E.catches`
      [E.Handler (\(E.TypeError _) -> Prelude.pure "=> ill-typed"),
       E.Handler (\(E.SomeException _) -> Prelude.pure "=> error")]

-- Expected: 0

// Input, output and random numbers. A port is a number that `foreign'` gave as a string.
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::string_view library_actions() {
  return R"egison(
def return x := Action (\_ -> Done x)
def perform' (Action $run) := run ()
def bindIO action next := Action (\_ -> after' (perform' action) (\x -> perform' (next x)))
def after' done next := strict' done (let (Done $x) := done in next x)
def io action := after' (perform' action) id
-- The action that calls f each time that it is run.
def effect' f := Action (\_ -> let result := f () in strict' result (Done result))
def each f xs := foldr (\x rest -> bindIO (f x) (\_ -> rest)) (return ()) xs

def write s := effect' (\_ -> writeNow s)
def display := write
def writeChar c := write (pack [c])
def print s := write (appendString s "\n")
def flush _ := return ()
def debug x := debug2 "" x
def debug2 message x := seq (writeNow (S.concat [message, show x, "\n"])) x

def ask' f request := effect' (\_ -> let answer := foreign' request in strict' answer (f answer))
def tell' := ask' (\_ -> ())
def number' (Port $n) := n
def standardInput' := Port "0"
def openInputFile path := ask' (compose head Port) ["open", path]
def openOutputFile path := ask' (compose head Port) ["create", path]
def closeInputPort port := tell' ["close", number' port]
def closeOutputPort := closeInputPort
def flushPort port := writeToPort port ""
def isEofPort port := ask' isEmpty ["peek", number' port]
def readCharFromPort port := ask' (compose head S.head) ["character", number' port]
def readLineFromPort port := ask' head ["line", number' port]
def writeToPort port s := tell' ["write", number' port, s]
def displayToPort := writeToPort
def writeCharToPort port c := writeToPort port (pack [c])
def printToPort port s := writeToPort port (appendString s "\n")
def readFile path := ask' head ["contents", path]
def isEof _ := isEofPort standardInput'
def readChar _ := readCharFromPort standardInput'
def readLine _ := readLineFromPort standardInput'
def readProcess _ _ _ := error "a program cannot run another"
def eachLine := eachLineFromPort standardInput'
def eachLineFromPort port f := do
  let isDone := isEofPort port
  if isDone then return () else do { let line := readLineFromPort port; f line; eachLineFromPort port f }
def eachFile paths f :=
  each (\path -> do { let port := openInputFile path; eachLineFromPort port f; closeInputPort port }) paths

def newIORef _ := effect' (\_ -> let n := serial' () in seq n (Ref n))
def writeIORef (Ref $n) value := effect' (\_ -> strict' (store' n [value]) ())
def readIORef (Ref $n) := effect' (\_ -> store' n [])

-- A word more than the bound needs makes the bias negligible.
def below' bound := go 1 0
  where go range n := if bound * 2 ^ 64 <= range then n % bound
                      else go (range * 2 ^ 64) (n * 2 ^ 64 + read (head (foreign' ["random"])))
def pureRand a b := min a b + below' (abs (b - a) + 1)
def f.pureRand a b := a + (b - a) * itof (pureRand 0 (2 ^ 53) / 2 ^ 53)
def rand a b := effect' (\_ -> pureRand a b)
def f.rand a b := effect' (\_ -> f.pureRand a b)
def rands a b := pureRand a b :: rands a b
def f.rands a b := f.pureRand a b :: f.rands a b
def R.uncons xs := if isEmpty xs then error "the list is empty" else nth (pureRand 1 (length xs)) (picks' xs)
def R.head xs := fst (R.uncons xs)
def R.tail xs := snd (R.uncons xs)
def sample := R.head
def randomize xs := if isEmpty xs then [] else let (x, rest) := R.uncons xs in x :: randomize rest
def R.between a b := randomize [a..b]
)egison";
}

}  // namespace matchsmith::egison

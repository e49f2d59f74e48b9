// The standard functions on characters and strings.
#include "syntax/egison/trusted/library/text.hpp"

namespace matchsmith::egison {

std::string_view library_strings() {
  return R"egison(
def appendString s t := pack (unpack s ++ unpack t)
def lengthString s := length (unpack s)
def unconsString s := (S.head s, S.tail s)
def splitString separator s :=
  if separator = "" then error "the separator is empty"
  else map pack (split (unpack separator) (unpack s))
def S.append := appendString
def S.length := lengthString
def S.split := splitString
def S.isEmpty s := s = ""
def S.cons c s := pack (c :: unpack s)
def S.head s := head (unpack s)
def S.tail s := pack (tail (unpack s))
def S.last s := last (unpack s)
def S.map f s := pack (map f (unpack s))
def S.concat strings := pack (concatMap' unpack strings)
def S.intercalate between strings := S.concat (intersperse between strings)
def S.replace old new s := S.intercalate new (S.split old s)

def C.between low high := map itoc [ctoi low..ctoi high]
def C.isBetween low high c := low <= c && c <= high
def isAlphabet c := C.isBetween 'a' 'z' c || C.isBetween 'A' 'Z' c
def isAlphabetString s := all isAlphabet (unpack s)
def upperCase c := if C.isBetween 'a' 'z' c then itoc (ctoi c - 32) else c
def lowerCase c := if C.isBetween 'A' 'Z' c then itoc (ctoi c + 32) else c

def firstMatch' request f pattern s := matchAllDFS foreign' [request, pattern, s] as list something with
  | $before :: $matched :: $after :: $groups -> (before, f matched groups, after)
def regex := firstMatch' "regex" (\matched _ -> matched)
def regexCg := firstMatch' "groups" (\_ groups -> groups)

def readTsv s := read (S.concat ["(", S.replace "\t" ", " s, ")"])
def showTsv value := S.intercalate "\t" (map show (items' value))
)egison";
}

}  // namespace matchsmith::egison

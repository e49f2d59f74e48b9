# game_of_token: alternatives that share a body, with patterns.
# After §2.1.3 of Roger Burtonpatel, "An Alternative to Pattern Matching, Inspired by Verse".

data Token = BattlePass Int | ChugJug Int | TomatoTown Int | HuntersMark Int | SawCleaver Int
           | MoghLordOfBlood Int | PreatorRykard Int | Pebble

val game_of_token = \token.
  case token of
  | BattlePass fun | ChugJug fun | TomatoTown fun -> Pair "Fortnite" fun
  | HuntersMark fun | SawCleaver fun -> Pair "Bloodborne" (* 2 fun)
  | MoghLordOfBlood fun | PreatorRykard fun -> Pair "Elden Ring" (* 3 fun)
  | _ -> Pair "Irrelevant" 0

# input: game_of_token (BattlePass 1)
# expect: Pair "Fortnite" 1
# input: game_of_token (ChugJug 2)
# expect: Pair "Fortnite" 2
# input: game_of_token (TomatoTown 3)
# expect: Pair "Fortnite" 3
# input: game_of_token (HuntersMark 4)
# expect: Pair "Bloodborne" 8
# input: game_of_token (SawCleaver 5)
# expect: Pair "Bloodborne" 10
# input: game_of_token (MoghLordOfBlood 6)
# expect: Pair "Elden Ring" 18
# input: game_of_token (PreatorRykard 7)
# expect: Pair "Elden Ring" 21
# input: game_of_token Pebble
# expect: Pair "Irrelevant" 0

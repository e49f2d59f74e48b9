class Main {
  sealed interface Bool {}
  record True() implements Bool {}
  record False() implements Bool {}
  static boolean note(int mark, boolean truth) { System.out.print(mark + ";"); return truth; }
  record Tuple2<P1, P2>(P1 p1, P2 p2) {}
  static Integer f(Tuple2<Tuple2<Bool, Bool>, Tuple2<Bool, Bool>> x) {
    return switch (x) {
      case Tuple2<Tuple2<Bool, Bool>, Tuple2<Bool, Bool>> a when note(1, a instanceof Tuple2<Tuple2<Bool, Bool>, Tuple2<Bool, Bool>>(Tuple2<Bool, Bool> u1, Tuple2<Bool, Bool>(Bool u2, Bool u3))) -> 1;
      case Tuple2<Tuple2<Bool, Bool>, Tuple2<Bool, Bool>> u4 -> 2;
    };
  }
  static void print(java.util.function.Supplier<Object> line) {
    try { System.out.println(line.get()); } catch (Throwable e) { System.out.println(e); }
  }
  public static void main(String[] words) {
  }
}
// Expected: the compiler takes the program

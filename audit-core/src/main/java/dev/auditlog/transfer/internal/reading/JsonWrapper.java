package dev.auditlog.transfer.internal.reading;

/** Skips what an object has before and after its array of records. Serves one thread, once. */
final class JsonWrapper {
  private static final int LONGEST_NAME = 1000;

  private final TextCursor text;
  private final JsonBoundaries nesting = new JsonBoundaries();
  private final String place;

  /** Reads from the object's opening brace to just inside the array. */
  JsonWrapper(TextCursor text, ValuePath array) {
    this.text = text;
    this.place = text.place();
    StringBuilder name = new StringBuilder();
    int entered = 0;
    boolean wanted = false;
    read();
    while (entered < array.steps().size()) {
      boolean inString = nesting.inString();
      char c = read();
      if (nesting.depth() <= entered) {
        throw FileError.fatal(place, "This JSON object has no array at " + array.text() + ".");
      } else if (inString && nesting.inString() && name.length() < LONGEST_NAME) {
        name.append(c);
      } else if (!inString && nesting.inString()) {
        name.setLength(0);
      } else if (wanted && c == (entered + 1 == array.steps().size() ? '[' : '{')) {
        entered++;
      }
      wanted =
          !nesting.inString()
              && nesting.depth() == entered + 1
              && (c == ':'
                  ? ValuePath.fold(name.toString()).equals(array.folded().get(entered))
                  : wanted && c <= ' ');
    }
  }

  /** Reads from the array's closing bracket to the end of the object. */
  void leave() {
    while (nesting.depth() > 0) {
      read();
    }
    text.endRecord();
  }

  private char read() {
    int c = text.read();
    if (c == TextCursor.END) {
      throw FileError.fatal(
          place, "This JSON object is never closed, so the file may be cut short.");
    }
    nesting.after((char) c);
    return (char) c;
  }
}

package hoplab.node.language;

/**
 * One place in a command: a keyword, or a value.
 *
 * @param text the keyword, or what {@code ?} shows in place of the value
 */
record Token(Kind kind, String text, String help, Reader reader) {
    /** How much of the line it takes. */
    enum Kind {
        KEYWORD,
        VALUE,
        /** The name of an interface. */
        INTERFACE,
        /** The second word of a value, such as the mask after an address. */
        SUFFIX,
        /** The rest of the line. */
        LINE,
        /** The rest of the line, which no message may repeat. */
        SECRET
    }

    /** Gives a value in the form in which it is printed. It throws {@link IllegalArgumentException} for the user. */
    interface Reader {
        String read(String word, String previous, Scope scope);
    }

    static Token keyword(String word) {
        return new Token(Kind.KEYWORD, word, "", (_, _, _) -> word);
    }

    boolean isKeyword() {
        return kind == Kind.KEYWORD;
    }

    boolean takesRest() {
        return kind == Kind.LINE || kind == Kind.SECRET;
    }

    boolean beginsWith(String typed) {
        return text.regionMatches(true, 0, typed, 0, typed.length());
    }
}

package org.sojourn.io.internal.sheet;

/** A column of a table to be written. */
public record Field(String name, Kind kind) {
    /** What its cells hold: a String, a Double or a Long. Any cell may be empty. */
    public enum Kind {
        TEXT,
        NUMBER,
        WHOLE
    }

    public static Field text(String name) {
        return new Field(name, Kind.TEXT);
    }

    public static Field number(String name) {
        return new Field(name, Kind.NUMBER);
    }

    public static Field whole(String name) {
        return new Field(name, Kind.WHOLE);
    }
}

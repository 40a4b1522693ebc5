package org.sojourn.model;

import java.util.List;

/** Input that cannot give a result. Each fault says where it is, what is wrong and how to mend it. */
public final class BadInputException extends IllegalArgumentException {
    private final List<String> faults;

    public BadInputException(String fault) {
        this(List.of(fault));
    }

    public BadInputException(List<String> faults) {
        super(String.join("\n", faults));
        this.faults = List.copyOf(faults);
    }

    public List<String> faults() {
        return faults;
    }
}

package org.sojourn.model;

import java.util.List;

/** Input that cannot give a result. Each fault says where it is, what is wrong and how to mend it. */
public final class BadInputException extends IllegalArgumentException {
    private final List<String> faults;

    @Internal
    public BadInputException(String fault) {
        this(List.of(fault));
    }

    @Internal
    public BadInputException(List<String> faults) {
        super(String.join("\n", faults));
        this.faults = List.copyOf(faults);
    }

    /** Each fault that was found, as a sentence for the user. */
    public List<String> faults() {
        return faults;
    }
}

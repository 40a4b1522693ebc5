package org.sojourn.model;

import java.util.Optional;

/**
 * One person's unbroken stay in one state.
 *
 * @param to the state entered at the end; empty when observation stopped first
 */
public record Spell(long person, String from, Optional<String> to, double startAge, double endAge) {}

/** Finds what can be computed, but can hardly be meant. Every check gives findings, and one class reports them. */
package org.sojourn.io.internal.plausibility;

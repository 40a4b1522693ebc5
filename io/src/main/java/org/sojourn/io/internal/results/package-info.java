/** The files that a run leaves. Not for outside programs: it may change in any release. */
package org.sojourn.io.internal.results;

/** Scenarios and the flags that override them. Not for outside programs: it may change in any release. */
package org.sojourn.io.internal.scenario;

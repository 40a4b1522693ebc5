/** Shared by Sojourn's own modules. Not for outside programs: it may change in any release. */
package org.sojourn.model.internal;

/** Tables in files: the one reader and the one writer. Not for outside programs: it may change in any release. */
package org.sojourn.io.internal.sheet;

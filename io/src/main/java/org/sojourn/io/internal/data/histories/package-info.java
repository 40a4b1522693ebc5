/** Individual histories, from the rows of a file. Not for outside programs: it may change in any release. */
package org.sojourn.io.internal.data.histories;

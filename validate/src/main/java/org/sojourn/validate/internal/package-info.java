/** Studies of methods and of sampling variance. Not for outside programs: it may change in any release. */
package org.sojourn.validate.internal;

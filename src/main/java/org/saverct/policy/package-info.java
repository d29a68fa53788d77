/** From the measurements so far to the next rays. Only an {@link Oracle} is handed the truth. */
package org.saverct.policy;

/** Settings, the runs that they ask for, and what the runs add up to. */
package org.saverct.experiment;

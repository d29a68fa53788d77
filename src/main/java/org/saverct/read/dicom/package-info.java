/** DICOM slices and series. */
package org.saverct.read.dicom;

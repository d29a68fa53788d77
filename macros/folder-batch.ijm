// Runs Simulate on every TIFF and DICOM file of a folder, with a result folder for each.
// The argument, if given, is "INPUT|OUTPUT". For one table over all images, use SAVER Study.
if (getArgument() == "") {
    input = getDirectory("Folder of images");
    output = getDirectory("Folder for the results");
} else {
    folders = split(getArgument(), "|");
    input = folders[0] + File.separator;
    output = folders[1] + File.separator;
}

setBatchMode(true);
names = getFileList(input);
for (i = 0; i < names.length; i++) {
    if (matches(toLowerCase(names[i]), ".*\\.(tif|tiff|dcm)")) {
        imagesBefore = nImages;
        run("SAVER Simulate", "policies=saver-a,golden size=32 image=" + quoted(input + names[i])
            + " output=" + quoted(output + names[i]));
        while (nImages > imagesBefore) {
            selectImage(nImages);
            close();
        }
    }
}
setBatchMode(false);

// Any file name stays one value between single quotes, with its own quotes doubled.
function quoted(text) {
    return "'" + replace(text, "'", "''") + "'";
}

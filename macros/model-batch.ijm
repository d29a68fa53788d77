// Reconstructs every scan in a folder with a model from SAVER Shorten, each into a folder of its own.
// The argument, if given, is "MODEL|SCANS|OUTPUT|GEOMETRY", where the last holds the other keys of
// the line that Shorten printed, such as "pitch=0.01 span=180".
if (getArgument() == "") {
    parts = newArray(getDirectory("Shorten's result folder"), getDirectory("Folder of scans"),
        getDirectory("Folder for the volumes"), getString("Geometry", "span=180"));
} else {
    parts = split(getArgument(), "|");
}

setBatchMode(true);
names = getFileList(parts[1]);
for (i = 0; i < names.length; i++) {
    imagesBefore = nImages;
    scan = parts[1] + File.separator + names[i];
    volume = parts[2] + File.separator + names[i];
    options = "model=" + quoted(parts[0]) + " image=" + quoted(scan) + " output=" + quoted(volume);
    run("SAVER Reconstruct", options + " " + parts[3]);
    while (nImages > imagesBefore) {
        selectImage(nImages);
        close();
    }
}

// Any file name stays one value between single quotes, with its own quotes doubled.
function quoted(text) {
    return "'" + replace(text, "'", "''") + "'";
}

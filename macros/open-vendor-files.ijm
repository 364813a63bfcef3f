#@ File (label="Folder of CZI, ND2 or LIF files", style="directory") input
#@ File (label="Output folder", style="directory") output
#@ String (label="Settings", value="psf=none") settings

// Opens each series of each vendor file with Bio-Formats, restores it and saves a TIFF. Needs Fiji.
// To convert only, and run Batch or ./restore on the TIFFs later, delete the "Restore..." line.
run("Bio-Formats Macro Extensions");
setBatchMode(true);
names = getFileList(input);
for (i = 0; i < names.length; i++) {
    if (matches(toLowerCase(names[i]), "[^.].*\\.(czi|nd2|lif)")) restoreFile(names[i]);
}

function restoreFile(name) {
    path = input + File.separator + name;
    Ext.setId(path);
    Ext.getSeriesCount(count);
    Ext.close();
    for (series = 1; series <= count; series++) {
        run("Bio-Formats Importer", "open=[" + path + "] color_mode=Default view=Hyperstack stack_order=XYCZT series_" + series);
        original = getImageID();
        run("Restore...", settings);
        saveAs("Tiff", output + File.separator + name + "-series" + series + ".tif");
        close();
        if (isOpen(original)) {
            selectImage(original);
            close();
        }
    }
}

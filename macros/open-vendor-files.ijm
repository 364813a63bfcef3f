#@ File (label="Folder of CZI, ND2 or LIF files", style="directory") input
#@ File (label="Output folder", style="directory") output
#@ String (label="Settings", value="psf=none") settings

// Restores each series of each file, and saves it as an OME-TIFF with its channel names, optics and
// stage positions. Batch reads the files through Bio-Formats, which Fiji has. Outside Fiji:
//   ./restore macro open-vendor-files.ijm 'input=/data/in output=/data/out' --bio-formats /opt/Fiji
run("Batch...", "command=auto input=[" + input + "] output=[" + output + "] format=ome-tiff " + settings);

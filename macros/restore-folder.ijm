#@ File (label="Input folder", style="directory") input
#@ File (label="Output folder", style="directory") output
#@ String (label="Settings", value="psf=none") settings

// Restores every image in a folder. Fiji asks for the three values above, or takes them headless:
//   fiji --headless --run restore-folder.ijm 'input="/data/in",output="/data/out",settings="psf=none"'
//   ./restore macro restore-folder.ijm 'input=/data/in output=/data/out settings=[psf=none]'
// Running it again skips what is finished. report.csv in the output folder has a row for each file.
run("Batch...", "command=auto input=[" + input + "] output=[" + output + "] recursive " + settings);

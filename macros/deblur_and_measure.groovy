#@ ij.ImagePlus imp
#@ CommandService commands
#@ FftService fft
#@output ij.ImagePlus restored
#@output Double gain

// Deblurs the open image, and measures by how much its finer detail grew. Run it in Fiji's script editor.
import net.imglib2.img.array.ArrayImgs
import org.adaptiverestoration.command.AutoCommand

// "false" keeps SciJava from filling in or asking for the inputs that are left out.
def done = commands.run(AutoCommand, false, "image", imp, "psf", "pillbox", "psfSize", 5).get()
restored = done.getOutput("result")
println "Noise: " + done.getOutput("estimates").getValue("noise", 0)

// The power along the x axis at periods from 8 to 16 pixels.
def detail = { image ->
    def plane = ArrayImgs.floats(image.getProcessor().convertToFloatProcessor().getPixels() as float[], image.width, image.height)
    def spectrum = fft.forward(plane)
    (image.width.intdiv(16)..image.width.intdiv(8)).sum { k -> spectrum.getAt(k, 0).powerDouble ** 2 }
}
gain = detail(restored) / detail(imp)

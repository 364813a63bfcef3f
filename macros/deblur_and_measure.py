#@ ij.ImagePlus imp
#@ CommandService commands
#@ FftService fft
#@output ij.ImagePlus restored
#@output Double gain

# Deblurs the open image, and measures by how much its finer detail grew. Run it in Fiji's script editor.
from net.imglib2.img.array import ArrayImgs
from org.adaptiverestoration.command import AutoCommand

# False keeps SciJava from filling in or asking for the inputs that are left out.
done = commands.run(AutoCommand, False, "image", imp, "psf", "pillbox", "psfSize", 5).get()
restored = done.getOutput("result")
print("Noise: %g" % done.getOutput("estimates").getValue("noise", 0))


def detail(image):
    """The power along the x axis at periods from 8 to 16 pixels."""
    width, height = image.getWidth(), image.getHeight()
    plane = ArrayImgs.floats(image.getProcessor().convertToFloatProcessor().getPixels(), width, height)
    spectrum = fft.forward(plane)
    return sum(spectrum.getAt([k, 0]).getPowerDouble() ** 2 for k in range(width // 16, width // 8 + 1))


gain = detail(restored) / detail(imp)

package org.adaptiverestoration.io.tiff;

import java.io.IOException;
import java.util.SortedMap;
import java.util.TreeMap;
import org.adaptiverestoration.io.Acquisition;

/** A page by Micro-Manager, with what its JSON says about it. */
final class MicroManagerPage {
  static final String CHANNEL = "channel";
  static final String SLICE = "z";
  static final String FRAME = "time";

  final TiffPage page;

  /** The place on each axis that the page names. */
  final SortedMap<String, Json> axes = new TreeMap<>();

  final String channelName;
  final String positionName;

  /** In micrometres: 0 if the microscope is not calibrated, and NaN if the page does not say. */
  final double pixelSize;

  final Acquisition.Exposure exposure;

  /** {@code indexed} is the page's axes in an NDTiff's index, or nothing. */
  MicroManagerPage(TiffPage page, Json indexed) throws IOException {
    Json json = Json.parse(page.tags().text(Tag.MICRO_MANAGER));
    this.page = page;
    Json named = indexed.exists() ? indexed : json.get("Axes");
    named.names().forEach(axis -> axes.put(axis, named.get(axis)));
    if (axes.isEmpty()) {
      axes.put("position", json.get("PositionIndex"));
      axes.put(CHANNEL, json.get("ChannelIndex"));
      axes.put(SLICE, json.get("SliceIndex"));
      axes.put(FRAME, json.get("FrameIndex"));
    }
    boolean nameOnAxis = named.get(CHANNEL).isString();
    channelName = (nameOnAxis ? named.get(CHANNEL) : json.get("Channel")).text();
    positionName = json.get("PositionName").text();
    pixelSize = json.get("PixelSizeUm", "PixelSize_um").number();
    exposure =
        new Acquisition.Exposure(
            json.get("ElapsedTime-ms").number() / 1000,
            json.get("Exposure-ms", "Exposure").number() / 1000,
            new Acquisition.Position(
                "", true, stage(json, "X"), stage(json, "Y"), stage(json, "Z")));
  }

  private static double stage(Json json, String axis) {
    String key = axis + "Position";
    return json.get(key + "Um", key + "_um_Intended", key + "_um").number();
  }

  /** The place on {@code axis} as text; empty if the page names none. */
  String on(String axis) {
    return axes.containsKey(axis) ? axes.get(axis).text() : "";
  }
}

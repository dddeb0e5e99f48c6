// Makes a GIF from a canvas, a frame at a time.

export async function newFilm() {
  const { GIFEncoder, quantize, applyPalette } = await import(new URL("../gifenc/gifenc.esm.js", import.meta.url).href);
  const gif = GIFEncoder();
  /** @type {Uint32Array | undefined} */
  let before;
  return {
    /**
     * @param {OffscreenCanvasRenderingContext2D} canvas
     * @param {number} delay how long the frame stays, in milliseconds
     */
    add(canvas, delay) {
      const { data, width, height } = canvas.getImageData(0, 0, canvas.canvas.width, canvas.canvas.height);
      const palette = quantize(data, 255);
      const indices = applyPalette(data, palette);
      // Pixels that did not change are left transparent, which makes the file several times smaller.
      const pixels = new Uint32Array(data.buffer);
      before?.forEach((pixel, at) => pixel === pixels[at] && (indices[at] = palette.length));
      gif.writeFrame(indices, width, height, { palette: [...palette, [0, 0, 0]], delay, dispose: 1, transparent: Boolean(before), transparentIndex: palette.length });
      before = pixels;
    },
    finish() {
      gif.finish();
      return new Blob([gif.bytes()], { type: "image/gif" });
    },
  };
}

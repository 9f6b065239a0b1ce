using System.Numerics;
using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;

namespace GeoCapacity.IO.Reading.Depths;

/// <summary>Decodes the first band of a TIFF, tile by tile or strip by strip. A block that does not decode whole is an exception.</summary>
internal sealed class TiffPixels(Tiff tiff)
{
    private readonly int bits = Tag(tiff, TiffTag.BITSPERSAMPLE);
    private readonly SampleFormat format = (SampleFormat)Tag(tiff, TiffTag.SAMPLEFORMAT);

    public int Columns { get; } = Tag(tiff, TiffTag.IMAGEWIDTH);

    public int Rows { get; } = Tag(tiff, TiffTag.IMAGELENGTH);

    public int Bands { get; } = Tag(tiff, TiffTag.SAMPLESPERPIXEL);

    public bool CanDecode => bits is 8 or 16 or 32 or 64
        && format is SampleFormat.UINT or SampleFormat.INT or SampleFormat.IEEEFP
        && (Compression)Tag(tiff, TiffTag.COMPRESSION)
            is Compression.NONE or Compression.LZW or Compression.DEFLATE or Compression.ADOBE_DEFLATE or Compression.PACKBITS;

    /// <summary>Fills <paramref name="values"/> with sample × scale + offset, and with NaN for no data.</summary>
    public void Decode(float[] values, double? noData, double scale, double offset)
    {
        // The tag's digits are often those of a double, or too few.
        if (format == SampleFormat.IEEEFP && bits == 32) noData = (float?)noData;
        float Value(double sample) => sample == noData || !double.IsFinite(sample) ? float.NaN : (float)(sample * scale + offset);
        Action<float[], Func<double, float>> decode = (format, bits) switch
        {
            (SampleFormat.IEEEFP, 16) => Decode<Half>,
            (SampleFormat.IEEEFP, 32) => Decode<float>,
            (SampleFormat.IEEEFP, _) => Decode<double>,
            (SampleFormat.INT, 8) => Decode<sbyte>,
            (SampleFormat.INT, 16) => Decode<short>,
            (SampleFormat.INT, 32) => Decode<int>,
            (SampleFormat.INT, _) => Decode<long>,
            (_, 8) => Decode<byte>,
            (_, 16) => Decode<ushort>,
            (_, 32) => Decode<uint>,
            _ => Decode<ulong>,
        };
        decode(values, Value);
    }

    private static int Tag(Tiff tiff, TiffTag tag) => tiff.GetFieldDefaulted(tag)[0].ToInt();

    private void Decode<T>(float[] values, Func<double, float> value)
        where T : struct, INumberBase<T>
    {
        var tiled = tiff.IsTiled();
        var width = tiled ? Tag(tiff, TiffTag.TILEWIDTH) : Columns;
        var height = tiled ? Tag(tiff, TiffTag.TILELENGTH) : (int)Math.Min((uint)Tag(tiff, TiffTag.ROWSPERSTRIP), Rows);
        var stride = (PlanarConfig)Tag(tiff, TiffTag.PLANARCONFIG) == PlanarConfig.SEPARATE ? 1 : Bands;

        // The library cannot undo horizontal differences of 64 bits, so it is told that there are none.
        var differenced = bits == 64 && tiff.GetField(TiffTag.PREDICTOR)?[0].ToInt() == (int)Predictor.HORIZONTAL
            && tiff.SetField(TiffTag.PREDICTOR, Predictor.NONE);
        var buffer = new byte[(long)width * height * stride * bits / 8];
        for (int top = 0, block = 0; top < Rows; top += height)
        {
            for (var left = 0; left < Columns; left += width, block++)
            {
                int rows = Math.Min(height, Rows - top), columns = Math.Min(width, Columns - left);
                var stored = ReadBlock(block, buffer, tiled ? buffer.Length : buffer.Length / height * rows);
                for (var row = 0; row < rows; row++)
                {
                    var line = buffer.AsSpan(buffer.Length / height * row, buffer.Length / height);
                    if (differenced) Accumulate(MemoryMarshal.Cast<byte, long>(line), stride);
                    var samples = MemoryMarshal.Cast<byte, T>(line);
                    var into = values.AsSpan((top + row) * Columns + left, columns);
                    for (var i = 0; i < columns; i++) into[i] = stored ? value(double.CreateTruncating(samples[i * stride])) : float.NaN;
                }
            }
        }
    }

    /// <summary>False for a block that a sparse file leaves out.</summary>
    private bool ReadBlock(int block, byte[] buffer, int length)
    {
        if (tiff.GetField(TiffTag.STRIPBYTECOUNTS)[0].TolongArray()[block] == 0) return false;
        var read = tiff.IsTiled() ? tiff.ReadEncodedTile(block, buffer, 0, length) : tiff.ReadEncodedStrip(block, buffer, 0, length);
        return read == length ? true : throw new InvalidDataException($"TIFF block {block}");
    }

    private static void Accumulate(Span<long> row, int stride)
    {
        for (var i = stride; i < row.Length; i++) row[i] += row[i - stride];
    }
}

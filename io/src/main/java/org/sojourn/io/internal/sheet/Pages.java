package org.sojourn.io.internal.sheet;

import com.github.luben.zstd.Zstd;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Packs and unpacks Parquet's pages. Parquet's own factory would bring in the whole of Hadoop's runtime to do it. */
final class Pages implements CompressionCodecFactory, CompressionCodecFactory.BytesInputCompressor {
    private static final int LEVEL = 1;
    private static final int LARGEST_PAGE = 64 << 20;

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        return this;
    }

    @Override
    public BytesInput compress(BytesInput page) throws IOException {
        return BytesInput.from(Zstd.compress(bytes(page), LEVEL));
    }

    private static byte[] bytes(BytesInput page) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(Math.toIntExact(page.size()));
        page.writeAllTo(bytes);
        return bytes.toByteArray();
    }

    @Override
    public CompressionCodecName getCodecName() {
        return CompressionCodecName.ZSTD;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return BytesInput.from(unpacked(codec, bytes(page), size));
            }

            @Override
            public void decompress(ByteBuffer page, int packedSize, ByteBuffer into, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                page.get(packed);
                into.put(unpacked(codec, packed, size));
            }

            @Override
            public void release() {}
        };
    }

    private static byte[] unpacked(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        if (size < 0
                || size > LARGEST_PAGE
                || (codec == CompressionCodecName.SNAPPY && Snappy.uncompressedLength(packed) != size)) {
            throw new IOException("a page is damaged, or larger than the limit of 64 MB");
        }
        return switch (codec) {
            case UNCOMPRESSED -> packed;
            case ZSTD -> Zstd.decompress(packed, size);
            case SNAPPY -> Snappy.uncompress(packed);
            case GZIP -> new GZIPInputStream(new ByteArrayInputStream(packed)).readNBytes(size);
            default ->
                throw new IOException(
                        "it is compressed with " + codec + ", and only Snappy, Zstandard and gzip are read");
        };
    }

    @Override
    public void release() {}
}

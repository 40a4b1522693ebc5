package org.sojourn.io.internal.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.SeekableInputStream;

/** A Parquet file that came through a pipe, and is held in memory since its index is at its end. */
final class ParquetBytes implements org.apache.parquet.io.InputFile {
    private final byte[] bytes;

    ParquetBytes(byte[] bytes) {
        this.bytes = bytes;
    }

    @Override
    public long getLength() {
        return bytes.length;
    }

    @Override
    public SeekableInputStream newStream() {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        return new DelegatingSeekableInputStream(in) {
            @Override
            public long getPos() {
                return (long) bytes.length - in.available();
            }

            @Override
            public void seek(long position) throws IOException {
                in.reset();
                in.skipNBytes(position);
            }
        };
    }
}

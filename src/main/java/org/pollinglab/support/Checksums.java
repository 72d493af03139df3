package org.pollinglab.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.apache.commons.codec.digest.DigestUtils;

/** SHA-256 hashes, as hexadecimal text. */
public final class Checksums {
    private Checksums() {}

    public static String of(String text) {
        return DigestUtils.sha256Hex(text);
    }

    /** The hash of a file's bytes, which is the one that sha256sum prints. */
    public static String ofBytes(Path file) {
        try (InputStream content = Files.newInputStream(file)) {
            return DigestUtils.sha256Hex(content);
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
    }

    /** The hash of a file without its carriage returns, so that it survives a checkout on Windows. */
    public static String ofLines(Path file) {
        MessageDigest digest = DigestUtils.getSha256Digest();
        byte[] block = new byte[1 << 16];
        try (InputStream content = Files.newInputStream(file)) {
            for (int length = content.read(block); length >= 0; length = content.read(block)) {
                int kept = 0;
                for (int i = 0; i < length; i++) {
                    if (block[i] != '\r') {
                        block[kept++] = block[i];
                    }
                }
                digest.update(block, 0, kept);
            }
        } catch (IOException failure) {
            throw WholeFiles.cannotRead(file, failure);
        }
        return HexFormat.of().formatHex(digest.digest());
    }
}

package io.github.workscope.internal.drafts;

import io.github.workscope.ScopeEndedException;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A draft's row, as it was read.
 *
 * @param ended how the draft ended, or null while it is open
 * @param usedAt in milliseconds since the epoch, as is {@code editedAt}
 * @param receipt stands for the request that completed the draft
 * @param content null if the reader has that version already, if the draft has ended, or if it is over the size limit
 */
record DraftRow(
        String owner,
        boolean newcomer,
        String viewModel,
        long version,
        ScopeEndedException.@Nullable Reason ended,
        boolean edited,
        int changes,
        String labels,
        long editedAt,
        long usedAt,
        int format,
        long checksum,
        @Nullable String receipt,
        @Nullable String content) {

    static long checksumOf(String content) {
        CRC32 checksum = new CRC32();
        checksum.update(content.getBytes(StandardCharsets.UTF_8));
        return checksum.getValue();
    }

    /** Returns the row of a draft that has been left unused for too long, whether or not it has been deleted yet. */
    DraftRow expired() {
        return new DraftRow(
                owner,
                newcomer,
                viewModel,
                version,
                ScopeEndedException.Reason.EXPIRED,
                edited,
                changes,
                labels,
                editedAt,
                usedAt,
                format,
                checksum,
                null,
                null);
    }
}

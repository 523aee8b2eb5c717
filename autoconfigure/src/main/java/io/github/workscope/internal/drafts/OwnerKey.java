package io.github.workscope.internal.drafts;

import io.github.workscope.internal.spi.Visitor;
import io.github.workscope.internal.transaction.Databases;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An owner under a tenant, as it is stored. A hash has one length, and no collation takes two of them for the same.
 *
 * @param former the key of the session whose drafts a user takes over
 * @param address the key of an anonymous client's address
 */
record OwnerKey(
        String key, @Nullable String former, @Nullable String address, boolean newcomer) {

    static OwnerKey of(Visitor owner, Databases databases) {
        String tenant = databases.currentTenant();
        String session = owner.session() == null ? null : hash("session", owner.session(), tenant);
        if (owner.user() != null) {
            return new OwnerKey(hash("user", owner.user(), tenant), session, null, false);
        }
        return new OwnerKey(
                Objects.requireNonNullElse(session, ""),
                null,
                hash("address", owner.address(), ""),
                !owner.returning());
    }

    boolean owns(String storedKey) {
        return storedKey.equals(key) || storedKey.equals(former);
    }

    static String digest(String text) {
        try {
            return HexFormat.of()
                    .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new LinkageError("Every JVM must provide SHA-256", e);
        }
    }

    private static String hash(String kind, String name, String tenant) {
        return digest(kind + ":" + name.length() + ":" + name + ":" + tenant);
    }
}

package io.github.workscope.internal.mapping;

import java.security.SecureRandom;
import java.util.Base64;

/** Makes names that nobody can guess, and that are safe in a URL. */
public final class RandomText {

    private static final SecureRandom RANDOM = new SecureRandom();

    private RandomText() {}

    /** Returns the text for that many random bytes. */
    public static String of(int bytes) {
        byte[] bits = new byte[bytes];
        RANDOM.nextBytes(bits);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bits);
    }
}

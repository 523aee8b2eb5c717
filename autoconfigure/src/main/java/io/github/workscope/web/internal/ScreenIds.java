package io.github.workscope.web.internal;

import io.github.workscope.WorkscopeException;
import jakarta.servlet.http.HttpSession;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Collections;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * Makes the token that stands for an HTTP session, and the screen ids signed with it. The signature shows that an id was
 * given to a session even after its screen has been forgotten, as in a restart.
 */
final class ScreenIds {

    private static final String TOKEN_ATTRIBUTE = "workscope.token";
    private static final String ALGORITHM = "HmacSHA256";
    /** The length of 128 bits as text. */
    private static final int PART = 22;

    private final SecureRandom random = new SecureRandom();
    private final String secret = randomPart();

    static @Nullable String tokenOf(@Nullable HttpSession session) {
        try {
            return session != null && session.getAttribute(TOKEN_ATTRIBUTE) instanceof String token ? token : null;
        } catch (IllegalStateException invalidated) {
            return null;
        }
    }

    /** Ends a session that holds nothing but its token. */
    static void dropIfUnused(@Nullable HttpSession session) {
        if (session != null
                && tokenOf(session) != null
                && Collections.list(session.getAttributeNames()).size() == 1) {
            session.invalidate();
        }
    }

    static boolean belongsTo(String id, String token) {
        return id.length() == 2 * PART
                && MessageDigest.isEqual(bytes(id.substring(PART)), bytes(sign(id.substring(0, PART), token)));
    }

    String issueToken(HttpSession session) {
        String token = tokenOf(session);
        if (token == null) {
            // Derived, so that two first requests agree even when each has its own copy of the session.
            token = sign(session.getId(), secret);
            session.setAttribute(TOKEN_ATTRIBUTE, token);
        }
        return token;
    }

    String newId(String token) {
        String part = randomPart();
        return part + sign(part, token);
    }

    private String randomPart() {
        byte[] bits = new byte[18];
        random.nextBytes(bits);
        return text(bits);
    }

    private static String sign(String message, String key) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(bytes(key), ALGORITHM));
            return text(mac.doFinal(bytes(message)));
        } catch (GeneralSecurityException e) {
            throw new WorkscopeException("Screen ids need " + ALGORITHM + ", which this JVM does not provide.", e);
        }
    }

    private static String text(byte[] bits) {
        return Base64.getUrlEncoder().encodeToString(bits).substring(0, PART);
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}

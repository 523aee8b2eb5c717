package io.github.workscope.web.internal.servlet;

import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.Part;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.util.WebUtils;

/** What one request sends. Its receipt tells an exact repeat from any other request, and reveals no value. */
public final class Submission {

    private static final String ATTRIBUTE = Submission.class.getName();
    private static final Set<String> SAFE_METHODS = Set.of("GET", "HEAD", "OPTIONS", "TRACE");

    private final HttpServletRequest request;

    /** Null once part of the submission could not be read. */
    private @Nullable MessageDigest digest;

    private long bodyBytes;

    private Submission(HttpServletRequest request) {
        this.request = request;
        try {
            digest = MessageDigest.getInstance("SHA-256");
            add(
                    request.getMethod(),
                    request.getRequestURI(),
                    Fields.ID.sentIn(request),
                    Fields.REVISION.sentIn(request));
            new TreeMap<>(request.getParameterMap()).forEach((name, values) -> {
                add(name, values.length);
                add((Object[]) values);
            });
            if (hasType(request, MediaType.MULTIPART_FORM_DATA_VALUE)) {
                addParts();
            } else {
                add(request.getContentLengthLong());
            }
        } catch (NoSuchAlgorithmException | IOException | ServletException | IllegalStateException e) {
            digest = null;
        }
    }

    /** Returns a request's submission. Ask before the handler runs, since that may move an uploaded file. */
    public static Submission of(HttpServletRequest request) {
        Submission submission = find(request);
        if (submission == null) {
            submission = new Submission(request);
            request.setAttribute(ATTRIBUTE, submission);
        }
        return submission;
    }

    /** Tells whether a request is one that only reads. */
    public static boolean isSafe(HttpServletRequest request) {
        return SAFE_METHODS.contains(request.getMethod());
    }

    /** Tells whether a request sends a form. */
    public static boolean isForm(HttpServletRequest request) {
        return hasType(request, MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                || hasType(request, MediaType.MULTIPART_FORM_DATA_VALUE);
    }

    static @Nullable Submission find(HttpServletRequest request) {
        return (Submission) request.getAttribute(ATTRIBUTE);
    }

    /** Stands for the request, with as much of its body as the application has read. Null if that is not known. */
    public @Nullable String receipt() {
        boolean bodyIsSeen = isForm(request)
                || WebUtils.getNativeRequest(request, WatchedBody.class) != null
                || (request.getContentLengthLong() <= 0 && request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null);
        return bodyIsSeen ? receiptSoFar() : null;
    }

    /** Tells whether an earlier request sent the same. This uses up the body, so ask only of a request that is refused. */
    public boolean repeatsAny(Stream<String> receipts) {
        // The body can be read only once, so the receipts that cover less of it come first.
        return receipts.sorted(Comparator.comparingLong(Submission::bodyBytesOf))
                .anyMatch(this::repeats);
    }

    private static long bodyBytesOf(String receipt) {
        return Long.parseLong(receipt.substring(0, receipt.indexOf(':')));
    }

    private boolean repeats(String receipt) {
        try {
            long wanted = bodyBytesOf(receipt);
            if (bodyBytes < wanted) {
                WatchedBody watched = WebUtils.getNativeRequest(request, WatchedBody.class);
                InputStream body = (watched == null ? new WatchedBody(request) : watched).getInputStream();
                while (bodyBytes < wanted && body.readNBytes((int) Math.min(8192, wanted - bodyBytes)).length > 0) {
                    // Reading is what adds to the digest.
                }
            }
            return receipt.equals(receiptSoFar());
        } catch (IOException | RuntimeException unreadable) {
            return false;
        }
    }

    void read(byte[] bytes, int offset, int length) {
        if (digest != null && length > 0) {
            digest.update(bytes, offset, length);
            bodyBytes += length;
        }
    }

    private @Nullable String receiptSoFar() {
        try {
            return digest == null
                    ? null
                    : bodyBytes + ":"
                            + Base64.getUrlEncoder()
                                    .encodeToString(Arrays.copyOf(((MessageDigest) digest.clone()).digest(), 18));
        } catch (CloneNotSupportedException e) {
            return null;
        }
    }

    private void addParts() throws IOException, ServletException {
        for (Part part : request.getParts()) {
            add(part.getName(), part.getSubmittedFileName(), part.getSize());
            try (InputStream content = new DigestInputStream(part.getInputStream(), digest)) {
                content.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    private void add(@Nullable Object... values) {
        for (Object value : values) {
            String text = String.valueOf(value);
            Objects.requireNonNull(digest).update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
        }
    }

    private static boolean hasType(HttpServletRequest request, String type) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), type);
    }
}

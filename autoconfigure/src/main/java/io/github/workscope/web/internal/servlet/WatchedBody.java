package io.github.workscope.web.internal.servlet;

import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.WebUtils;

/** Shows a request's {@link Submission}, if it has one, each byte of the body that the application reads. */
public final class WatchedBody extends HttpServletRequestWrapper {

    private @Nullable BufferedReader reader;

    /** Wraps a request. */
    public WatchedBody(HttpServletRequest request) {
        super(request);
    }

    @Override
    public ServletInputStream getInputStream() throws IOException {
        Submission submission = Submission.find(this);
        return submission == null ? super.getInputStream() : new Watched(super.getInputStream(), submission);
    }

    @Override
    public BufferedReader getReader() throws IOException {
        if (Submission.find(this) == null) {
            return super.getReader();
        }
        if (reader == null) {
            reader = new BufferedReader(new InputStreamReader(
                    getInputStream(),
                    Objects.requireNonNullElse(getCharacterEncoding(), WebUtils.DEFAULT_CHARACTER_ENCODING)));
        }
        return reader;
    }

    private static final class Watched extends ServletInputStream {

        private final ServletInputStream body;
        private final Submission submission;

        Watched(ServletInputStream body, Submission submission) {
            this.body = body;
            this.submission = submission;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = body.read(bytes, offset, length);
            submission.read(bytes, offset, count);
            return count;
        }

        @Override
        public boolean isFinished() {
            return body.isFinished();
        }

        @Override
        public boolean isReady() {
            return body.isReady();
        }

        @Override
        public void setReadListener(ReadListener listener) {
            body.setReadListener(listener);
        }

        @Override
        public void close() throws IOException {
            body.close();
        }
    }
}

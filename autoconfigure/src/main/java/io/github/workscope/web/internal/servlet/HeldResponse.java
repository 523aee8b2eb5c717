package io.github.workscope.web.internal.servlet;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.WebUtils;

/** A response that can be kept from its client until the draft that it shows has been stored. */
public final class HeldResponse extends HttpServletResponseWrapper {

    private final HeldOutput output = new HeldOutput();
    private @Nullable PrintWriter writer;
    private boolean finished;

    /** Wraps a response. */
    public HeldResponse(HttpServletResponse response) {
        super(response);
    }

    /** Returns what holds a response. If no filter has wrapped that, holding has no effect. */
    public static HeldOutput outputOf(HttpServletResponse response) {
        HeldResponse held = WebUtils.getNativeResponse(response, HeldResponse.class);
        return held == null ? new HeldOutput() : held.output;
    }

    @Override
    public ServletOutputStream getOutputStream() throws IOException {
        return output.isHolding() ? new Bytes(super.getOutputStream()) : super.getOutputStream();
    }

    @Override
    public PrintWriter getWriter() throws IOException {
        PrintWriter real = super.getWriter();
        if (writer == null && output.isHolding()) {
            writer = new PrintWriter(new Characters(real)) {
                @Override
                public boolean checkError() {
                    return !output.isHolding() && real.checkError();
                }
            };
        }
        return writer == null ? real : writer;
    }

    @Override
    public void flushBuffer() throws IOException {
        output.add(0, super::flushBuffer);
    }

    @Override
    public void sendError(int status) throws IOException {
        finish(status, () -> super.sendError(status));
    }

    @Override
    public void sendError(int status, String message) throws IOException {
        finish(status, () -> super.sendError(status, message));
    }

    @Override
    public void sendRedirect(String location) throws IOException {
        finish(SC_FOUND, () -> super.sendRedirect(location));
    }

    @Override
    public void sendRedirect(String location, int status) throws IOException {
        finish(status, () -> super.sendRedirect(location, status));
    }

    @Override
    public void sendRedirect(String location, boolean clearBuffer) throws IOException {
        finish(SC_FOUND, () -> super.sendRedirect(location, clearBuffer));
    }

    @Override
    public void sendRedirect(String location, int status, boolean clearBuffer) throws IOException {
        finish(status, () -> super.sendRedirect(location, status, clearBuffer));
    }

    @Override
    public boolean isCommitted() {
        return (finished && output.isHolding()) || super.isCommitted();
    }

    @Override
    public void resetBuffer() {
        super.resetBuffer();
        output.clear();
        finished = false;
    }

    @Override
    public void reset() {
        resetBuffer();
        super.reset();
        writer = null;
    }

    private void finish(int status, HeldOutput.Step step) throws IOException {
        if (output.isHolding()) {
            setStatus(status);
            finished = true;
        }
        output.add(0, step);
    }

    private final class Bytes extends ServletOutputStream {

        private final ServletOutputStream real;

        Bytes(ServletOutputStream real) {
            this.real = real;
        }

        @Override
        public void write(int one) throws IOException {
            output.add(1, () -> real.write(one));
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            byte[] copy = Arrays.copyOfRange(bytes, offset, offset + length);
            output.add(length, () -> real.write(copy));
        }

        @Override
        public void flush() throws IOException {
            output.add(0, real::flush);
        }

        @Override
        public void close() throws IOException {
            output.add(0, real::close);
        }

        @Override
        public boolean isReady() {
            return real.isReady();
        }

        @Override
        public void setWriteListener(WriteListener listener) {
            real.setWriteListener(listener);
        }
    }

    private final class Characters extends Writer {

        private final PrintWriter real;

        Characters(PrintWriter real) {
            this.real = real;
        }

        @Override
        public void write(char[] characters, int offset, int length) throws IOException {
            String copy = new String(characters, offset, length);
            output.add(length, () -> real.write(copy));
        }

        @Override
        public void flush() throws IOException {
            output.add(0, real::flush);
        }

        @Override
        public void close() throws IOException {
            output.add(0, real::close);
        }
    }
}

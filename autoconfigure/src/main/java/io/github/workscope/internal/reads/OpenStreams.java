package io.github.workscope.internal.reads;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The streams that the application is still reading. A preview ends their transaction, so it first reads the rest of each. */
final class OpenStreams {

    private final List<Rows> open = new ArrayList<>(0);

    /** Runs the query behind a stream now, which Hibernate may put off until the first row is wanted. */
    Stream<?> track(Stream<?> source) {
        Rows rows = new Rows(source);
        try {
            var unused = rows.hasNext();
        } catch (RuntimeException failure) {
            rows.close();
            throw failure;
        }
        open.add(rows);
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(rows, Spliterator.ORDERED), false)
                .onClose(rows::close);
    }

    void readToTheEnd() {
        List.copyOf(open).forEach(Rows::readToTheEnd);
    }

    /** The session has closed all its results. */
    void forget() {
        open.clear();
    }

    private final class Rows implements Iterator<@Nullable Object> {

        private final Stream<?> source;
        private Iterator<?> rest;

        Rows(Stream<?> source) {
            this.source = source;
            this.rest = source.iterator();
        }

        @Override
        public boolean hasNext() {
            return rest.hasNext();
        }

        @Override
        public @Nullable Object next() {
            return rest.next();
        }

        void readToTheEnd() {
            List<@Nullable Object> rows = new ArrayList<>();
            rest.forEachRemaining(rows::add);
            rest = rows.iterator();
            close();
        }

        void close() {
            open.remove(this);
            source.close();
        }
    }
}

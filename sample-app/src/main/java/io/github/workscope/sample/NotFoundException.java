package io.github.workscope.sample;

/** A list or an item that does not exist. */
public final class NotFoundException extends RuntimeException {

    NotFoundException(String kind, long id) {
        super("There is no " + kind + " " + id + ".");
    }
}

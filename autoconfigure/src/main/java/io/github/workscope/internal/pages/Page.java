package io.github.workscope.internal.pages;

import io.github.workscope.internal.spi.ScreenControl;
import io.github.workscope.internal.spi.Visitor;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A screen in memory that a browser shows: a tab, a route or a view. {@link Pages} opens it. */
public final class Page {

    private final String id = UUID.randomUUID().toString();
    private volatile Visitor owner;
    private volatile @Nullable ScreenControl control;
    private volatile BooleanSupplier asOpened = () -> false;

    Page(Visitor owner) {
        this.owner = owner;
    }

    /** What a framework can store in place of the page. */
    public String id() {
        return id;
    }

    /** The screen. */
    public ScreenControl control() {
        return Objects.requireNonNull(control);
    }

    /** Whom it is counted for. */
    public Visitor owner() {
        return owner;
    }

    /** Lets the page make room in spite of its changes, while a condition says that none of them is the user's. */
    public void evictWhile(BooleanSupplier condition) {
        asOpened = condition;
    }

    /** Ends the page if it is idle and holds none of the user's work, and tells whether it has ended. */
    boolean evict() {
        control().evictIf(() -> asOpened.getAsBoolean() || control().info().changeCount() == 0);
        return control().ending() != null;
    }

    /** A page has its place under the limits before it has its screen. */
    boolean hasScreen() {
        return control != null;
    }

    void setControl(ScreenControl control) {
        this.control = control;
    }

    void setOwner(Visitor owner) {
        this.owner = owner;
    }
}

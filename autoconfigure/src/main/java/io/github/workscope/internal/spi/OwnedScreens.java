package io.github.workscope.internal.spi;

import io.github.workscope.Drafts;
import java.time.Duration;

/** What an adapter may ask about screens that have owners. Any thread may call it. */
public interface OwnedScreens {

    /** The stored drafts that one limit covers. */
    enum Crowd {
        OWNER,
        NEWCOMERS_AT_ADDRESS,
        NEWCOMERS,
        ANONYMOUS_AT_ADDRESS,
        ANONYMOUS
    }

    /** Tells whether the application stores any drafts. */
    boolean hasDurable();

    /** Tells whether a view model's screens are durable. */
    boolean isDurable(Class<?> viewModelType);

    /** Tells whether an id is of the form that durable screens have. */
    boolean isDurableId(String id);

    /** Returns an owner's drafts. */
    Drafts draftsOf(Visitor owner);

    /** Opens a durable screen. Its draft is first stored when a caller leaves it. */
    ScreenControl openDurable(Class<?> viewModelType, Visitor owner);

    /** Returns a durable screen without looking for it. Entering it throws a {@link DraftException} if it is not there. */
    ScreenControl findDurable(String id, Class<?> viewModelType, Visitor owner);

    /** Lists a screen in memory among an owner's drafts, under an id of the adapter's, and no longer among anyone else's. */
    void own(ScreenControl screen, String id, Visitor owner);

    /** Tells whether an owned screen in memory has just the changes that its first caller left in it. */
    boolean isAsOpened(String id);

    /** Counts stored drafts. */
    long count(Crowd crowd, Visitor owner);

    /** Ends the oldest stored draft that nobody has edited since it was opened or saved, and tells whether there was one. */
    boolean evictOne(Crowd crowd, Visitor owner, Duration leastAge);
}

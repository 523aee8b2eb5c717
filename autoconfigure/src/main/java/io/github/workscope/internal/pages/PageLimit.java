package io.github.workscope.internal.pages;

import io.github.workscope.internal.spi.OwnedScreens;
import io.github.workscope.internal.spi.TooManyScreensException;
import io.github.workscope.internal.spi.Visitor;
import java.util.ArrayList;
import java.util.List;

/**
 * A limit on the pages and the stored drafts of some visitors.
 *
 * @param key tells the groups of one kind apart
 */
record PageLimit(Kind kind, String key, long size) {

    enum Kind {
        USER("its user has", TooManyScreensException.Whose.VISITOR, OwnedScreens.Crowd.OWNER),
        SESSION("its session has", TooManyScreensException.Whose.VISITOR, OwnedScreens.Crowd.OWNER),
        NEWCOMERS_AT_ADDRESS(
                "clients without cookies at its address have",
                TooManyScreensException.Whose.ADDRESS,
                OwnedScreens.Crowd.NEWCOMERS_AT_ADDRESS),
        NEWCOMERS(
                "clients without cookies have",
                TooManyScreensException.Whose.APPLICATION,
                OwnedScreens.Crowd.NEWCOMERS),
        ANONYMOUS_AT_ADDRESS(
                "anonymous clients at its address have",
                TooManyScreensException.Whose.ADDRESS,
                OwnedScreens.Crowd.ANONYMOUS_AT_ADDRESS),
        ANONYMOUS("anonymous clients have", TooManyScreensException.Whose.APPLICATION, OwnedScreens.Crowd.ANONYMOUS);

        private final String holders;
        private final TooManyScreensException.Whose whose;
        private final OwnedScreens.Crowd crowd;

        Kind(String holders, TooManyScreensException.Whose whose, OwnedScreens.Crowd crowd) {
            this.holders = holders;
            this.whose = whose;
            this.crowd = crowd;
        }
    }

    /** Lists the limits that a visitor's pages count towards, narrowest first. */
    static List<PageLimit> of(Visitor visitor, long perUser, long maxOpen) {
        if (visitor.user() != null) {
            return List.of(new PageLimit(Kind.USER, visitor.user(), perUser));
        }
        long anonymous = Math.max(maxOpen / 10, 40 * perUser);
        List<PageLimit> limits = new ArrayList<>();
        if (visitor.session() != null) {
            limits.add(new PageLimit(Kind.SESSION, visitor.session(), perUser));
        }
        if (!visitor.returning()) {
            limits.add(new PageLimit(Kind.NEWCOMERS_AT_ADDRESS, visitor.address(), 5 * perUser));
            limits.add(new PageLimit(Kind.NEWCOMERS, "", anonymous / 4));
        }
        limits.add(new PageLimit(Kind.ANONYMOUS_AT_ADDRESS, visitor.address(), anonymous / 2));
        limits.add(new PageLimit(Kind.ANONYMOUS, "", anonymous));
        return limits;
    }

    OwnedScreens.Crowd crowd() {
        return kind.crowd;
    }

    /** One visitor who keeps cookies never loses a page to another. */
    boolean evicts() {
        return kind != Kind.ANONYMOUS_AT_ADDRESS && kind != Kind.ANONYMOUS;
    }

    TooManyScreensException refusal(Class<?> viewModelType) {
        return new TooManyScreensException(
                kind.whose,
                "A screen for " + viewModelType.getSimpleName() + " was not opened, because "
                        + kind.holders + " " + size
                        + " screens open. They keep their changes. Save or cancel one of them, or"
                        + " raise workscope.web.max-screens-per-user"
                        + (evicts() ? "." : " or workscope.viewmodel.max-open."));
    }
}

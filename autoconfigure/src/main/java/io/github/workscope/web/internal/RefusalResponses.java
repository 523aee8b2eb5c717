package io.github.workscope.web.internal;

import io.github.workscope.internal.spi.DraftException;
import io.github.workscope.internal.spi.TooManyScreensException;
import io.github.workscope.internal.spi.UnknownKeyException;
import io.github.workscope.web.TabScreenException;
import io.github.workscope.web.internal.answers.Answer;
import io.github.workscope.web.internal.answers.DraftChoice;
import io.github.workscope.web.internal.answers.FailedSaves;
import io.github.workscope.web.internal.answers.Refusals;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;

/** Answers what went wrong with a tab or a draft, if no {@code @ExceptionHandler} took it. */
public final class RefusalResponses implements HandlerExceptionResolver, Ordered {

    private final Tabs tabs;

    /** Creates the bean. */
    public RefusalResponses(Tabs tabs) {
        this.tabs = tabs;
    }

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        Answer answer = response.isCommitted() ? null : answerTo(failure, request);
        if (answer == null) {
            return null;
        }
        answer.send(request, response);
        return new ModelAndView();
    }

    private @Nullable Answer answerTo(Exception failure, HttpServletRequest request) {
        if (failure instanceof TabScreenException refusal) {
            return refusal.getCause() instanceof TooManyScreensException full
                            && full.whose() == TooManyScreensException.Whose.VISITOR
                    ? DraftChoice.offer(refusal, tabs.draftsOf(request).list(), request)
                    : Answer.to(refusal);
        }
        if (failure instanceof DraftException draft) {
            return Answer.to(Refusals.of(draft));
        }
        Visit visit = Dispatch.visitOf(request);
        if (visit == null) {
            return null;
        }
        if (failure instanceof UnknownKeyException unknown) {
            return Answer.to(Refusals.of(unknown));
        }
        return FailedSaves.answerTo(failure, visit.screen(), visit.mayHaveSaved());
    }
}

package io.github.workscope.web.internal;

import io.github.workscope.Draft;
import io.github.workscope.Drafts;
import io.github.workscope.Screen;
import io.github.workscope.web.internal.servlet.Submission;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Supplies {@link Drafts} parameters: those of the signed-in user, or else of the HTTP session. */
final class DraftsArguments implements HandlerMethodArgumentResolver {

    private final Tabs tabs;

    DraftsArguments(Tabs tabs) {
        this.tabs = tabs;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == Drafts.class;
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest webRequest,
            @Nullable WebDataBinderFactory binders) {
        return new OfRequest(tabs, Objects.requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class)));
    }

    /** It asks who the sender is each time, because opening a draft may give them a session. */
    private record OfRequest(Tabs tabs, HttpServletRequest request) implements Drafts {

        @Override
        public List<Draft> list() {
            return tabs.draftsOf(request).list();
        }

        @Override
        public <T> Screen<T> open(Class<T> viewModelType) {
            return tabs.openDraft(viewModelType, request);
        }

        @Override
        public <T> Screen<T> resume(String id, Class<T> viewModelType) {
            Visit visit = Dispatch.visitOf(request);
            return tabs.resumeDraft(
                    id,
                    viewModelType,
                    !Submission.isSafe(request) && (visit == null || !visit.id().equals(id)),
                    request);
        }

        @Override
        public void discard(String id) {
            tabs.draftsOf(request).discard(id);
        }
    }
}

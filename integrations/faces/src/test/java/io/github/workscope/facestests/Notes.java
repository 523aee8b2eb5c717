package io.github.workscope.facestests;

import io.github.workscope.Durable;
import io.github.workscope.Screen;
import io.github.workscope.Workscopes;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

/** A durable view model, which a view's screen cannot have. */
@Component
@Scope("viewmodel")
@Durable
public class Notes {

    public String getText() {
        return "No notes yet.";
    }

    /** Is not durable itself. */
    @Component("notesPresenter")
    @Scope("viewmodel")
    public static class Presenter {

        private final Notes notes;

        Presenter(Notes notes) {
            this.notes = notes;
        }

        public String getText() {
            return notes.getText();
        }
    }

    /** Uses the notes as a draft, beside the view's screen. */
    @Component("notesDraft")
    public static class AsDraft {

        private final Workscopes workscopes;

        AsDraft(Workscopes workscopes) {
            this.workscopes = workscopes;
        }

        public String getText() {
            try (Screen<Notes> screen = workscopes.draftsOf("ann").open(Notes.class)) {
                return screen.viewModel().getText();
            }
        }
    }
}
